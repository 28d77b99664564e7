import { once } from 'node:events'
import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { expectRefusal, printed, project, terminalTest } from './project.ts'

const MANY_LINES = 'Some title\n'.repeat(250_000)

describe('--output', () => {
  test('may be the input, and keeps its mode and the link to it', async () => {
    const { root, run, read, list } = project({ 'a.txt': MANY_LINES })
    chmodSync(join(root, 'a.txt'), 0o660)
    symlinkSync('a.txt', join(root, 'link'))
    expect(await run(['batch', 'a.txt', '--output', 'link'])).toEqual(printed(''))
    expect(read('a.txt')).toBe('some-title\n'.repeat(250_000))
    expect(statSync(join(root, 'a.txt')).mode & 0o777).toBe(0o660)
    expect(lstatSync(join(root, 'link')).isSymbolicLink()).toBe(true)
    expect(list()).toEqual(['a.txt', 'link'])
  })

  test('is left alone when a late line fails', async () => {
    const { run, read, list } = project({ in: `${MANY_LINES}\u0378`, out: 'old' })
    expectRefusal(await run(['batch', 'in', '--output', 'out', '--unknown', 'strict']), 'line 250001')
    expect([read('out'), list()]).toEqual(['old', ['in', 'out']])
  })

  test.each(['SIGINT', 'SIGTERM'])('is left alone after %s', async (signal) => {
    const { root, start, read, list } = project({ out: 'old' })
    const child = start(['batch', '--output', 'out'])
    child.stdin.write('Some title\n')
    await vi.waitUntil(
      () => list().some((name) => name !== 'out' && statSync(join(root, name)).size > 0),
      60_000,
    )
    child.kill(signal)
    expect(await once(child, 'close')).toEqual([null, signal])
    expect([read('out'), list()]).toEqual(['old', ['out']])
  })

  test('writes into a named pipe, and does not replace it', () => {
    const line = 'mkfifo pipe; cat pipe & echo A | permaslug batch --output pipe; wait; test -p pipe'
    expect(project().shell(line)).toEqual(printed('a\n'))
  })

  test('says why it cannot write', async () => {
    const { run } = project({ 'folder/a': '' })
    expectRefusal(
      await run(['batch', '--output', 'missing/out'], 'a'),
      'missing/out: its folder does not exist',
    )
    expectRefusal(await run(['batch', '--output', 'folder'], 'a'), 'it is a folder')
  })
})

describe('standard output', () => {
  test.each(['batch', 'batch --workers 2', 'batch --table', 'batch --column title', 'slug', 'ascii'])(
    '%s ends quietly under head, though its input never does',
    (command) => {
      const result = project().shell(`permaslug ${command} < <(yes title) | head -2 | wc -l`)
      expect(result).toEqual(printed(expect.stringMatching(/^\s*2\n$/)))
    },
  )

  test.runIf(existsSync('/dev/full'))('a full disk is an error', () => {
    expectRefusal(project().shell('permaslug slug a > /dev/full'), 'no space left')
  })
})

describe('on a terminal', () => {
  terminalTest('a long run shows a progress bar, and clears it', () => {
    const screen = project({ in: MANY_LINES }).terminal('permaslug batch in --output out')
    expect(screen).toMatch(/\[[#-]{24}\] \d+% [\d,]+ slugs/)
    expect(screen.endsWith('\r\x1b[K')).toBe(true)
  })

  terminalTest('there is no bar in a pipe', () => {
    const { terminal } = project({ in: MANY_LINES })
    expect(terminal('permaslug batch in | tail -1; permaslug batch in -o out 2>&1 | cat')).toBe(
      'some-title\r\n',
    )
  })

  terminalTest('colour follows NO_COLOR', () => {
    const { terminal } = project({ in: 'a' })
    expect(terminal('permaslug batch in --table')).toContain('\x1b[1mLine')
    expect(terminal('export NO_COLOR=1; permaslug batch in --table; permaslug slog')).not.toContain('\x1b')
  })

  terminalTest(
    "control characters in the user's text are shown, not obeyed; a program gets them as they are",
    async () => {
      const { terminal, run } = project({ in: 'a\x1b[2J\x9b\u202eb\n' })
      for (const command of ['batch in --table', 'batch in --output-format {original}']) {
        expect(terminal(`permaslug ${command}`)).toContain('a\\u001b[2J\\u009b\\u202eb')
      }
      expect((await run(['batch', 'in', '--output-format', '{original}'])).stdout).toBe(
        'a\x1b[2J\x9b\u202eb\n',
      )
    },
  )
})
