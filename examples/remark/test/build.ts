import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'

const example = join(import.meta.dirname, '..')

export function build() {
  const out = makeProject()
  const readLock = () => readFileSync(join(example, 'permaslug.lock.json'), 'utf8')
  const lock = readLock()
  execFileSync(process.execPath, ['build.ts', out], { cwd: example })
  expect(readLock()).toBe(lock)
  return out
}
