import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { edit, eventually, makeApp, read, run } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

describe.each(Object.values(bundlers))('$name', ({ name, watch }) => {
  test('follows files that are added, edited, renamed and deleted, and the config', async () => {
    const root = makeApp({ 'a.md': '[b](b.md)', 'b.md': '# B', 'quiet.md': '# Quiet' })
    // Rolldown, which Vite builds with, does not watch a file that is yet to be made.
    if (['rolldown', 'vite'].includes(name)) writeFiles(root, { 'permaslug.config.json': '{}' })
    const log = await watch(root, { lock: true })
    const pages = async () => (await run(root)).pages
    const paths = async () => Object.keys(await pages()).join(' ')
    await eventually(paths).toBe('/a /b /quiet')

    edit(root, { 'deep/er/C#.md': '# One' })
    await eventually(paths).toBe('/a /b /deep/er/c-sharp /quiet')
    edit(root, { 'deep/er/C#.md': '# Two' })
    await eventually(pages).toMatchObject({ '/deep/er/c-sharp': '<h1 id="two">Two</h1>' })
    renameSync(join(root, 'content/deep/er/C#.md'), join(root, 'content/deep/er/Über.md'))
    await eventually(paths).toBe('/a /b /deep/er/uber /quiet')

    log.rendered.length = 0
    edit(root, { 'b.md': '---\nslug: bee\n---\n# B' })
    await eventually(pages).toMatchObject({ '/a': '<p><a href="/bee">b</a></p>' })
    if (['webpack', 'rspack', 'rollup'].includes(name)) expect(log.rendered.join()).not.toContain('quiet.md')

    edit(root, { 'deep/er/uber.md': '' })
    await eventually(() => log.errors.join()).toContain('route-collision')
    edit(root, { deep: null })
    await eventually(() => log.errors).toEqual([])
    await eventually(paths).toBe('/a /bee /quiet')

    writeFiles(root, { 'permaslug.config.json': '{ "bsae": "/docs" }' })
    await eventually(() => log.errors.join()).toContain('Did you mean `base`?')
    writeFiles(root, { 'permaslug.config.json': '{ "base": "/docs" }' })
    await eventually(pages).toMatchObject({ '/docs/a': '<p><a href="/docs/bee">b</a></p>' })
    expect(read(root, 'permaslug.lock.json')).toBeUndefined()
  })

  test('recovers from an error that was there at the start', async () => {
    const root = makeApp({ 'Über.md': '', 'uber.md': '' })
    const log = await watch(root)
    await eventually(() => log.errors.join()).toContain('route-collision')
    edit(root, { 'uber.md': '---\nslug: other\n---' })
    await eventually(async () => Object.keys((await run(root)).pages)).toEqual(['/other', '/uber'])
  })
})
