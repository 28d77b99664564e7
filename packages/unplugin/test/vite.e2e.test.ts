import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { browserTest, openPage } from '../../../test/support/browser.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { edit, eventually, makeApp, ODD_NAMES } from './support/app.ts'
import { startServer } from './support/vite-server.ts'

const INDEX = `<body><script type="module">
  import { routes } from 'virtual:permaslug/routes'
  const pages = routes.map(async ({ path, load }) => [path, (await load()).default])
  window.pages = Object.fromEntries(await Promise.all(pages))
</script>`

browserTest('an open page follows the content, and shows a collision until it is mended', async () => {
  const root = makeApp({ 'a.md': '[b](b.md)', 'b.md': '# B', 'quiet.md': '' }, { 'index.html': INDEX })
  const { origin, log } = await startServer(root)
  const { page } = await openPage()
  await page.goto(origin)
  const pages = () => page.evaluate('window.pages')
  const paths = async () => Object.keys(await pages()).join(' ')
  await eventually(paths).toBe('/a /b /quiet')
  log.rendered.length = 0

  edit(root, { 'deep/C#.md': '# One' })
  await eventually(paths).toBe('/a /b /deep/c-sharp /quiet')
  edit(root, { 'deep/C#.md': '# One\nMore' })
  await eventually(pages).toMatchObject({ '/deep/c-sharp': expect.stringContaining('More') })
  renameSync(join(root, 'content/deep/C#.md'), join(root, 'content/deep/Über.md'))
  await eventually(paths).toBe('/a /b /deep/uber /quiet')
  edit(root, { 'b.md': '---\nslug: bee\n---\n# B' })
  await eventually(pages).toMatchObject({ '/a': '<p><a href="/bee">b</a></p>' })
  expect(log.errors.join()).not.toContain('route-collision')

  const overlay = page.locator('vite-error-overlay')
  edit(root, { 'deep/uber.md': '' })
  await overlay.getByText('route-collision').waitFor()
  edit(root, { deep: null })
  await eventually(paths).toBe('/a /bee /quiet')
  expect(await overlay.count()).toBe(0)
  expect(log.rendered.join()).not.toContain('quiet.md')

  writeFiles(root, { 'permaslug.config.json': '{ "headings": { "prefix": "h-" } }' })
  await eventually(pages).toMatchObject({ '/bee': '<h1 id="h-b">B</h1>' })
})

browserTest('the dev server loads any name, below a base and from outside its root', async () => {
  const files = Object.fromEntries(ODD_NAMES.map((name) => [`${name}.md`, '[home](/index.md)']))
  const outside = makeApp({ 'F#.md': 'Far' })
  const root = makeApp({ ...files, 'index.md': '' }, { 'index.html': INDEX }, 'my [site] é ')
  const content = ['content', { dir: join(outside, 'content'), base: '/far' }]
  const { origin } = await startServer(root, { content }, { base: '/docs/' })
  const { page, errors } = await openPage()
  await page.goto(`${origin}/docs/`)
  const pages = () => page.evaluate('window.pages')
  await eventually(async () => (errors.length > 0 ? errors : await pages())).toMatchObject({
    '/docs/far/f-sharp': '<p>Far</p>',
  })
  const linked = Object.values(await pages()).filter((html) => html.includes('href="/docs"'))
  expect(linked).toHaveLength(ODD_NAMES.length)

  edit(outside, { 'new.md': 'New' })
  await eventually(pages).toMatchObject({ '/docs/far/new': '<p>New</p>' })
})

browserTest('a server that starts on an error recovers', async () => {
  const root = makeApp({ 'Über.md': '', 'uber.md': '' }, { 'index.html': INDEX })
  const { origin } = await startServer(root)
  const { page } = await openPage()
  await page.goto(origin)
  await page.locator('vite-error-overlay').getByText('route-collision').first().waitFor()
  edit(root, { 'uber.md': null })
  await eventually(() => page.evaluate('window.pages')).toEqual({ '/uber': '' })
})
