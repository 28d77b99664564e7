import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, makeAstroProject, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, inBlog, prose } from './sites.ts'

const term = (id, name) => `<dl><dt id="${id}">${name}()</dt><dd>${prose(name)}</dd></dl>`
const post = (id) => `## Details\n\n${prose('details')}\n\n${term(id, 'start')}\n`
const apiPage = (id) => ({
  'src/pages/api.astro': `<html><head><meta charset="utf-8" /></head><body><main><h1>API</h1>${term(id, 'stop')}</main></body></html>`,
})

test('entries keep their old anchors, in Markdown and in Astro pages, and the command accepts the lock', async () => {
  const root = makeAstroProject({
    ...blog({ 'pump.md': post('m1') }, { options: '{ lock: true }' }),
    ...apiPage('m2'),
  })
  const first = await build(root)
  expect(first.code, first.log).toBe(0)

  writeFiles(root, { ...inBlog({ 'pump.md': post('x1') }), ...apiPage('x2') })
  const second = await build(root)
  expect(second.code, second.log).toBe(0)
  const read = (path) => readFileSync(join(root, 'dist', path, 'index.html'), 'utf8')
  expect(read('blog/pump')).toMatch(/<dt id="x1"><span [^>]*id="m1">/)
  expect(read('api')).toMatch(/<dt id="x2"><span [^>]*id="m2">/)
  expect(read('blog/pump').match(/id="m1"/g)).toHaveLength(1)

  const frozen = await runCommand(root, 'lock', '--frozen')
  expect([frozen.code, frozen.log]).toEqual([0, expect.not.stringContaining('warning')])
  const lockText = () => readFileSync(join(root, 'permaslug.lock.json'), 'utf8')
  const before = lockText()
  await runCommand(root, 'lock')
  expect(lockText()).toBe(before)
})
