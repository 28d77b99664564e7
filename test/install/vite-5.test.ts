import { expect, test } from 'vitest'
import { browserTest, openPage } from '../support/browser.ts'
import { inContent, writeFiles } from '../support/project.ts'
import { installed } from './example.ts'
import { BUNDLER_FILES, CONTENT, eventually, run, startServer } from './user-project.ts'

const VITE = 'node_modules/.bin/vite'
const FILES = {
  'package.json': '{ "private": true }',
  'permaslug.config.json': '{ "lock": true }',
  'index.html': '<script type="module" src="/main.js"></script>',
  ...inContent(CONTENT),
  ...BUNDLER_FILES,
}
const { dir, read, write, replace } = installed(
  (dir) => writeFiles(dir, FILES),
  'vite@5.4.21',
  'unified@11.0.5',
  'remark-parse@11.0.0',
  'remark-frontmatter@5.0.0',
  'remark-rehype@11.1.2',
  'rehype-stringify@10.0.1',
)

test('a server bundle has the pages, and a client bundle the redirects', async () => {
  await run(dir, VITE, 'build')
  expect(JSON.parse(await run(dir, 'out-vite/main.mjs'))['/c-plus-plus']).toContain('href="/uber-uns#grosse"')
  expect(() => read('out-vite/old/index.html')).toThrow('ENOENT')

  replace('vite.config.mjs', "ssr: 'main.js', ", '')
  write({ 'content/new.md': '# New' })
  await run(dir, VITE, 'build')
  expect(read('out-vite/old/index.html')).toContain('/uber-uns')
  expect(read('permaslug.lock.json')).toContain('content/new.md')
})

browserTest('an open page follows the content, and shows a collision until it is mended', async () => {
  replace(
    'main.js',
    'console.log(JSON.stringify(Object.fromEntries(pages)))',
    '(window.pages = Object.fromEntries(pages))',
  )
  const origin = await startServer(dir, VITE, '--host', '127.0.0.1')
  const { page } = await openPage()
  await page.goto(origin)
  const pages = () => page.evaluate('window.pages')
  await eventually(pages).toMatchObject({ '/c-sharp': '<h1 id="c-sharp">C#</h1>' })
  replace('content/Über uns.md', 'aliases', 'slug: about\naliases')
  await eventually(pages).toMatchObject({ '/c-plus-plus': expect.stringContaining('href="/about#grosse"') })
  expect((await fetch(`${origin}/old`)).url).toBe(`${origin}/about`)

  write({ 'content/about.md': '' })
  await page.locator('vite-error-overlay').getByText('route-collision').first().waitFor()
  write({ 'content/about.md': null, 'content/new.md': 'New' })
  await eventually(pages).toMatchObject({ '/new': '<p>New</p>' })
})
