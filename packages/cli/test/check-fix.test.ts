import { expect, test } from 'vitest'
import { page } from '../../site/test/content.ts'
import { expectRefusal, project } from './project.ts'

const LINKS = '[a](old.md#use) [b](/old) [c](gone.md)\n'

async function renamed() {
  const text = page({ Install: 1, Use: 2 })
  const cli = project({ 'content/old.md': text, 'content/index.md': LINKS })
  await cli.run(['lock'])
  cli.write('content/old.md', null)
  cli.write('content/newer.md', text)
  return cli
}

test('--fix prints each change and the problems that are left, and a second run changes nothing', async () => {
  const cli = await renamed()
  const changes = 'content/index.md:1:1: old.md#use -> newer.md#use\ncontent/index.md:1:17: /old -> /newer\n'
  const dry = await cli.run(['check', '--fix', '--dry-run'])
  expect(dry.stdout).toMatch(new RegExp(`^${changes}content/index.md:1:27: error: .gone.md[^\n]*\n$`))
  expect([dry.stderr, cli.read('content/index.md')]).toEqual([
    expect.stringContaining('Would mend 2 links in 1 file'),
    LINKS,
  ])

  const { status, stdout } = await cli.run(['check', '--fix'])
  expect([status, stdout]).toEqual([1, dry.stdout.replace(':27:', ':31:')])
  expect(cli.read('content/index.md')).toBe('[a](newer.md#use) [b](/newer) [c](gone.md)\n')
  expect(JSON.parse((await cli.run(['check', '--fix', '--json'])).stdout).fixed).toEqual([])
})

test('--fix changes nothing while a page has an error, since its path may be wrong', async () => {
  const cli = await renamed()
  cli.write('content/bad.md', '---\nslug: [\n---\n')
  const { status, stderr } = await cli.run(['check', '--fix'])
  expect([status, stderr, cli.read('content/index.md')]).toEqual([
    1,
    expect.stringContaining('No link was changed'),
    LINKS,
  ])
})

test.each([
  [['--dry-run'], "needs '--fix'"],
  [['--fix', '--built', 'out'], "cannot be used with '--built"],
  [['--fix', '--links', 'off'], 'checks no link'],
  [['--update-baseline'], "needs '--baseline"],
  [['--urls', 'a.txt'], "needs '--built"],
  [['--format', 'csv'], "needs '--urls"],
])('%j is refused', async (flags, message) =>
  expectRefusal(await project().run(['check', ...flags]), message),
)
