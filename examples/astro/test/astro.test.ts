import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { build, copyExample, headingIds } from '../../../test/support/astro.ts'

const EXAMPLE = new URL('..', import.meta.url)

test('the build agrees with the command, and leaves the committed lock as it is', async () => {
  const root = copyExample(EXAMPLE)
  const { code, log, problems, html } = await build(root)
  expect([code, problems], log).toEqual([0, []])
  const site = await loadSite({ root: fileURLToPath(EXAMPLE), lock: 'frozen' })
  expect(site.problems).toEqual([])
  expect(site.manifest.routes).toHaveLength(7)
  for (const { path, headings } of site.manifest.routes) {
    expect(headingIds(html(path))).toEqual(headings.map(({ id }) => id))
  }
  expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(
    readFileSync(new URL('permaslug.lock.json', EXAMPLE), 'utf8'),
  )
})
