import { correctUrl } from '@permaslug/site/host'
import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { makeProject } from '../../../test/support/project.ts'
import { builtHistory, html } from './built.ts'

browserTest('a reader of an old path or anchor lands on the other host', async () => {
  const other = await serve(makeProject({ 'new.html': 'New' }))
  const site = builtHistory()
  const files = { 'index.html': html('Home', { Hello: 1 }) }
  await site.keep(files)
  for (const [from, to] of [
    ['/plain/', '/new.html'],
    ['/exact/', '/new.html?page=2#part'],
    ['/#gone', '/new.html#gone'],
  ])
    await correctUrl(from, other + to, { root: site.root })
  await site.keep(files)
  const [origin, { page }] = await Promise.all([serve(site.out), openPage()])
  for (const [old, now] of [
    ['/plain/?q=1#id', '/new.html?q=1#id'],
    ['/exact/?q=1#id', '/new.html?page=2#part'],
    ['/#gone', '/new.html#gone'],
  ]) {
    await page.goto(origin + old, { waitUntil: 'commit' })
    await expect.poll(() => page.url()).toBe(other + now)
  }
})
