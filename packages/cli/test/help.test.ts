import { expect, test } from 'vitest'
import { project, run } from './project.ts'

const helpOf = async (command) => (await run([command, '--help'])).stdout
const flagsIn = (help) => help.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm)

test('the help of `forget` lists only its own flags', async () => {
  expect(flagsIn(await helpOf('forget'))).toEqual([
    '--content',
    '--published',
    '--offline',
    '--help',
    '--root',
    '--config',
    '--no-config',
  ])
})

test.each(['check', 'lock', 'diff', 'forward', 'forget', 'redirects'])(
  'the help of `%s` leaves the flags that shape URLs to that of `routes`, and so does completion',
  async (command) => {
    const help = await helpOf(command)
    const lines = (await run(['completion', 'fish'])).stdout.split('\n')
    const completed = (name) => lines.filter((line) => line.includes(`_from ${name}'`)).join('\n')
    expect(help).toContain('`permaslug routes --help`')
    expect(completed(command)).toContain('-l published')
    for (const flag of ['strip-order', 'prefix', 'separator']) {
      expect(flagsIn(help)).not.toContain(`--${flag}`)
      expect(completed(command)).not.toContain(`-l ${flag}`)
      expect(flagsIn(await helpOf('routes'))).toContain(`--${flag}`)
      expect(completed('routes')).toContain(`-l ${flag}`)
    }
  },
)

test('a flag that the help leaves out still counts', async () => {
  const cli = project({ 'content/01-a b.md': '## C d' })
  const flags = ['--strip-order', '--prefix', 'h.', '--separator', '_']
  await cli.run(['lock', ...flags])
  expect(await cli.run(['forward', '/a_b#x', '/a_b#h.c_d', ...flags])).toMatchObject({ status: 0 })
  expect(await cli.run(['forget', '/a_b', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is live'),
  })
})
