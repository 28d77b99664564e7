import { execFileSync } from 'node:child_process'
import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { makeProject } from '../../../test/support/project.ts'

const example = join(import.meta.dirname, '..')

function build() {
  const out = makeProject()
  const readLock = () => readFileSync(join(example, 'permaslug.lock.json'), 'utf8')
  const lock = readLock()
  execFileSync(process.execPath, ['build.ts', out], { cwd: example })
  expect(readLock()).toBe(lock)
  return out
}

test('each file becomes a page, and each link in it leads to a page and an id', () => {
  const out = build()
  const pages = new Map(
    globSync('**/index.html', { cwd: out }).map((file) => [
      `/${file.replace('index.html', '')}`,
      readFileSync(join(out, file), 'utf8'),
    ]),
  )
  expect([...pages.keys()].sort()).toEqual([
    '/',
    '/de/gruener-tee/',
    '/guide/kettles/',
    '/guide/steeping/',
    '/guide/water-and-heat/',
    '/long-jing-cha/',
    '/ru/samovar/',
  ])
  expect(pages.get('/')).toContain('href="/de/gruener-tee/#groesse-der-blaetter"')
  expect(pages.get('/guide/steeping/')).toContain('<li class="depth-3"><a href="#timing-1">Timing</a></li>')
  for (const [own, html] of pages) {
    for (const [, path, id] of html.matchAll(/<a href="([^"#]*)#?([^"]*)"/g))
      expect(pages.get(path || own)).toContain(id && ` id="${id}"`)
  }
})

browserTest('old URLs land on their headings', async () => {
  const [origin, { page, errors }] = await Promise.all([serve(build()), openPage()])
  await page.goto(`${origin}/guide/kettles/#temperature`, { waitUntil: 'commit' })
  await page.locator('h2#how-hot > :target').waitFor({ state: 'attached' })
  await page.goto(`${origin}/guide/water-and-heat/#warming-the-pot`, { waitUntil: 'commit' })
  await page.waitForURL(`${origin}/guide/steeping/#warming-the-pot`)
  expect(errors).toEqual([])
})
