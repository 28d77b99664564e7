import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { makeProject } from '../../../test/support/project.ts'
import { article, builtHistory } from './built.ts'

const page = (title, sections) => `<!doctype html><title>Site</title><main>${article(title, sections)}</main>`

browserTest('with no base known, old URLs work wherever the folder is served, in each spelling', async () => {
  const site = builtHistory()
  const home = { 'index.html': page('Home', { Hi: 0 }) }
  await site.keep({
    ...home,
    'a/old/index.html': page('Guide', { Install: 1, Use: 2 }),
    'flat.html': page('Flat', { One: 5, Two: 6 }),
    'faq/index.html': page('FAQ', { Why: 3, Proxy: 4 }),
    'misc.html': page('Misc', { Tea: 7, Milk: 8 }),
  })
  await site.keep({
    ...home,
    'b/new.html': page('Guide', { Setup: 1, Use: 2, Proxy: 4, Milk: 8 }),
    'c/flat/index.html': page('Flat', { One: 5, Two: 6 }),
    'faq/index.html': page('FAQ', { Why: 3 }),
    'misc/index.html': page('Misc', { Tea: 7 }),
  })
  const host = makeProject()
  for (const base of ['', 'proj/docs']) cpSync(site.out, join(host, base), { recursive: true })
  const [origin, { page: tab, errors }] = [await serve(host), await openPage()]
  for (const base of ['', '/proj/docs']) {
    for (const [old, today] of [
      ['/a/old/?q=1#install', '/b/new.html?q=1#install'],
      ['/a/old#use', '/b/new.html#use'],
      ['/a/old/index.html', '/b/new.html'],
      ['/flat.html', '/c/flat/'],
      ['/flat#two', '/c/flat/#two'],
      ['/faq/#proxy', '/b/new.html#proxy'],
      ['/faq#proxy', '/b/new.html#proxy'],
      ['/misc.html#milk', '/b/new.html#milk'],
    ]) {
      await tab.goto('about:blank')
      await tab.goto(origin + base + old, { waitUntil: 'commit' })
      await expect.poll(() => tab.url(), { timeout: 10_000 }).toBe(origin + base + today)
    }
  }
  expect(errors).toEqual([])
})
