import { execFileSync } from 'node:child_process'
import { copyFileSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { npm, runWith } from './user-project.ts'

const checkout = join(import.meta.dirname, '../..')

test.each(['.', ...globSync('packages/*', { cwd: checkout })])('%s packs cleanly', (folder) => {
  const out = makeProject()
  // Before version 11, npm would build the root again to pack it, while other tests use that build.
  if (folder === '.') copyFileSync(inject('tarball'), join(out, 'permaslug.tgz'))
  else npm(process.execPath, join(checkout, folder), 'pack', '--ignore-scripts', '--pack-destination', out)
  const [tarball] = globSync('*.tgz', { cwd: out })
  const files = execFileSync('tar', ['-tzf', tarball], { cwd: out, encoding: 'utf8' }).trim().split('\n')
  expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE']))
  expect(files.filter((file) => /\/(?:src|test)\//.test(file))).toEqual([])
  expect(readFileSync(join(checkout, folder, 'LICENSE'), 'utf8')).toBe(
    readFileSync(join(checkout, 'LICENSE'), 'utf8'),
  )

  const run = (name, ...args) =>
    runWith(process.execPath, out, join(checkout, 'node_modules/.bin', name), tarball, ...args)
  run('publint', '--strict')
  run('attw', '--profile', 'esm-only')
})
