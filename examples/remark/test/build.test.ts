import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build } from './build.ts'

test('each file becomes a page, and each link in it leads to a page and an id', () => {
  const out = build()
  const pages = new Map(
    globSync('**/index.html', { cwd: out }).map((file) => [
      `/${file.replaceAll('\\', '/').replace('index.html', '')}`,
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
