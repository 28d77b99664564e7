import { expect, test } from 'vitest'
import { html } from '../../site/test/built.ts'
import { project } from './project.ts'

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n))
const linesOf = (text) => text.trimEnd().split('\n')
const pages = (count, name, text) => Object.fromEntries(many(count, (n) => [name(n), text(n)]))

test.each([
  ['a `<base>` changes where they lead', '<base href="/else/where/">', (n) => `p${n}.html`, []],
  ['the output has no folder `/api/`', '', (n) => `/api/v${n}/`, []],
  ['they all name anchors on `/p0.html`', '', (n) => `p0.html#id${n}`, []],
  ['they are all outside the base', '', (n) => `/other${n}`, ['--base', '/docs']],
])('twenty links are one message when %s', async (cause, head, url, flags) => {
  const cli = project({
    ...pages(
      20,
      (n) => `out/p${n}.html`,
      () => '',
    ),
    'out/index.html': head + many(20, (n) => `<a href="${url(n)}">`).join(''),
  })
  const check = async (...more) => (await cli.run(['check', '--built', 'out', ...flags, ...more])).stdout
  const [line, ...others] = linesOf(await check())
  expect([line, others]).toEqual([expect.stringContaining(`: ${cause}. To see all, pass --all.`), []])
  expect(line).toContain('There are 19 more like it, such as `')
  expect(linesOf(await check('--all'))).toHaveLength(20)
  expect(JSON.parse(await check('--json')).problems).toHaveLength(20)
})

test('in Markdown, a missing page shows its first places, and tabs are one warning', async () => {
  const cli = project(
    pages(
      10,
      (n) => `content/p${n}.md`,
      (n) => `[a](gone.md) [b](#tab/${n})`,
    ),
  )
  const lines = linesOf((await cli.run(['check'])).stdout)
  expect(lines).toHaveLength(4)
  expect(lines[1]).toMatch(/warning.*10 such links.*--ignore-links '#tab\/\*\*'/)
  expect(lines[3]).toContain('There are 7 more like it.')
  expect(linesOf((await cli.run(['check', '--all', '--ignore-links', '#tab/**'])).stdout)).toHaveLength(10)
})

test('`keep` shows the first few warnings of a kind, and says where the rest are', async () => {
  const site = (sections) =>
    pages(
      30,
      (n) => `out/p${n}.html`,
      (n) => html(`Page ${n}`, sections(n)),
    )
  const cli = project(site((n) => ({ Stays: `a${n}`, Goes: `b${n}` })))
  await cli.run(['keep', 'out'])
  for (const [name, text] of Object.entries(site((n) => ({ Stays: `a${n}` })))) cli.write(name, text)
  const warnings = async (...flags) => linesOf((await cli.run(['keep', 'out', ...flags])).stderr)
  expect(await warnings('--dry-run', '--all')).toHaveLength(30)
  expect((await warnings('--dry-run')).at(-1)).toContain('pass --all')
  const lines = await warnings()
  expect([lines.length, lines[2]]).toEqual([
    3,
    expect.stringMatching(/27 more like it.*`permaslug diff HEAD`/),
  ])
})
