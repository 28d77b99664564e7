import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { browserTest, serve } from '../support/browser.ts'
import { belowNotes, expectReadersToLand, installedExample } from './example.ts'
import { eventually, run, startServer } from './user-project.ts'

const VITE = 'node_modules/.bin/vite'
const { dir, read, write, replace } = installedExample('sveltekit')
const build = () => run(dir, VITE, 'build')

browserTest('the example leads every reader right', async () => {
  expect(await build()).not.toMatch(/warn/i)
  await expectReadersToLand(await serve(join(dir, 'build')))
})

browserTest('with `paths.base`, links have the base and redirect pages do not', async () => {
  replace('vite.config.js', 'adapter: adapter()', "adapter: adapter(), paths: { base: '/notes' }")
  write({ 'permaslug.lock.json': belowNotes(read('permaslug.lock.json')) })
  await build()
  renameSync(join(dir, 'build'), join(dir, 'notes'))
  await expectReadersToLand(`${await serve(dir)}/notes`)
})

test.each(['site: true', 'site: false'])(
  'with `%s`, what mdsvex escapes stays text and spoils no id',
  async (option) => {
    replace('vite.config.js', 'site: routes.site', `${option}, autolink: 'append'`)
    write({
      'content/index.md':
        '---\nlang: de\n---\n\n## `Map<K, {a}>` über "alles"\n\n## a \\< b {#less}\n\n## `{x}` {#x.y}',
      'content/Sourdough.md': null,
    })
    await build()
    const html = read('build/index.html')
    expect(html.match(/(?<=<h2 id=")[^"]*/g)).toEqual(['map-k-a-ueber-alles', 'less', 'x.y'])
    expect(html).toContain('<code>Map&lt;K, {a}></code>')
    expect(html).toContain('aria-label="{x}"')
  },
)

test("`site: true` follows `paths.base`, and the app's own pages are neither hidden nor missed", async () => {
  replace('vite.config.js', 'site: routes.site', 'site: true')
  replace('vite.config.js', 'adapter: adapter()', "adapter: adapter(), paths: { base: '/notes' }")
  write({
    'permaslug.lock.json': belowNotes(read('permaslug.lock.json')),
    'src/routes/(shop)/bread/+page.svelte': 'All our breads',
    'src/routes/(shop)/bread/+page.js': 'export const prerender = true',
    'content/new.md': '[a](/notes/bread) [b](Questions.md) [c](/notes/gone.md)',
  })
  replace(
    'vite.config.js',
    'adapter: adapter()',
    "adapter: adapter(), prerender: { handleHttpError: 'ignore' }",
  )
  expect((await build()).match(/missing-page/g)).toHaveLength(1)
  expect(read('build/new.html').match(/(?<=<a href=")[^"]*(?=">[ab]<)/g)).toEqual([
    '/notes/bread',
    '/notes/questions',
  ])
  expect(() => read('build/bread/index.html')).toThrow('ENOENT')
})

test('a page that fails to prerender leaves the lock alone', async () => {
  const lock = read('permaslug.lock.json')
  write({ 'content/new.md': '# New\n\n{missing.value}' })
  await expect(build()).rejects.toThrow('missing is not defined')
  expect(read('permaslug.lock.json')).toBe(lock)
})

test('the dev server follows the content', async () => {
  const origin = await startServer(dir, VITE, 'dev', '--host', '127.0.0.1')
  const home = async () => (await fetch(origin)).text()
  await eventually(home).toContain('href="/broetchen#groesse-und-form"')
  replace('content/Brötchen.md', 'lang: de', 'lang: de\nslug: rolls')
  await eventually(home).toContain('href="/rolls#groesse-und-form"')
  expect((await fetch(`${origin}/broetchen`)).url).toBe(`${origin}/rolls`)
})
