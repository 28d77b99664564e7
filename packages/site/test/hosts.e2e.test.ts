// Redirects as hosts follow them, by each host's own matcher where it is published.

import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { writeRedirects } from '@permaslug/site'
import { describe, expect, test } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { makeProject } from '../../../test/support/project.ts'
import { history, page } from './content.ts'
import { read, vercel } from './host-rules.ts'

test('Pagefind indexes no page of ours', async () => {
  const project = history()
  await project.publish({ 'a.md': page({ A: 1 }, 'slug: New') })
  const { site } = await project.publish({ 'a.md': page({ A: 1 }, 'slug: new\naliases: [/old]') })
  const out = makeProject({ 'new.html': '<html lang="en"><body><h1>New</h1></body></html>' })
  writeRedirects(site, out, ['html'])
  const bin = join(import.meta.dirname, '../../../node_modules/.bin/pagefind')
  expect(existsSync(join(out, 'old/index.html'))).toBe(true)
  expect(execFileSync(bin, ['--site', out], { encoding: 'utf8' })).toMatch(/Indexed 1 page\b/)
})

describe('no redirect takes the place of a live page', () => {
  browserTest('a published spelling of its path shows the page itself, and cannot loop', async () => {
    const project = history()
    await project.publish({ 'a.md': page({ A: 1 }, 'slug: guide.html') })
    const { site, rules } = await project.publish({
      'a.md': page({ A: 1 }, 'slug: guide\naliases: [/guide.html]'),
    })
    const html =
      '<!doctype html><html><head><title>Größe</title><meta charset="utf-8"></head><a href="next">Next</a>'
    const out = makeProject({ 'guide/index.html': html, 'vercel.json': '{ "cleanUrls": true }' })
    for (const _ of [1, 2]) expect(writeRedirects(site, out, ['html', 'netlify', 'vercel'])).toEqual([])
    expect([rules, read(out, 'guide/index.html')]).toEqual([[], html])
    expect(read(out, '_redirects').match(/^\/.*/gm)).toEqual(['/guide.html /guide 301'])
    expect(vercel(read(out, 'vercel.json'))('/guide.html')).toBe('/guide')

    const [origin, { page: tab }] = await Promise.all([serve(out), openPage()])
    await tab.goto(`${origin}/guide.html`)
    expect([await tab.title(), tab.url(), await tab.locator('a').evaluate(({ href }) => href)]).toEqual([
      'Größe',
      `${origin}/guide.html`,
      `${origin}/guide/next`,
    ])
  })
})
