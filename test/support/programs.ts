import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { test } from 'vitest'

/** The first of these programs that is installed. A name may also be a path. */
export function findProgram(...names) {
  // Debian keeps servers in /usr/sbin, which is only on root's path.
  const dirs = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  return names
    .flatMap((name) => (/[\\/]/.test(name) ? name : dirs.map((dir) => join(dir, name))))
    .find((file) => existsSync(file))
}

/** Like `test`, for tests that need a program. Without it they say that they are left out, or in CI fail. */
export function testWith(program, path = findProgram(program)) {
  if (path) return test
  return (title) =>
    test(title, (context) => {
      if (process.env.CI) throw new Error(`This test needs ${program}, which is not installed.`)
      process.stderr.write(`Left out, because ${program} is not installed: ${title}\n`)
      context.skip()
    })
}
