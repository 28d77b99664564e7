import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite, lockSite, Project, writeRedirects } from '@permaslug/site'
import { expect, onTestFinished, test, vi } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { history, page } from './content.ts'
import { build, deploy, guide } from './deploy.ts'

test('three deploys from clean folders keep both old paths, and nothing is committed', async () => {
  const live = await liveSite()
  expect((await deploy(live, { 'a.md': guide })).rules).toEqual(['first-deploy'])
  const second = await deploy(live, { 'b.md': guide })
  expect(second.site.guesses).toEqual([{ url: '/a', kind: 'redirected', to: '/b', evidence: 'same text' }])
  const third = await deploy(live, { 'c.md': page({ Setup: 1, Use: 2 }) })
  expect(third).toMatchObject({
    redirects: { '/a': '/c', '/b': '/c' },
    ids: { '/c': ['setup install', 'use'] },
    rules: [],
    changed: false,
  })
  expect(existsSync(join(third.root, 'permaslug.lock.json'))).toBe(false)
  expect(new Set(live.requests.map(({ url }) => url)).size).toBe(3)
  expect(live.requests[0].headers['cache-control']).toBe('no-cache')
})

test('a URL that was built and never deployed is not published', async () => {
  const live = await liveSite()
  await deploy(live, { 'a.md': guide })
  const laptop = history({ published: live.url })
  await laptop.publish({ 'tried.md': guide })
  expect((await laptop.publish({ 'tried.md': null, 'b.md': guide })).redirects).toEqual({ '/a': '/b' })
})

test('a page is known by its file although the copy has only a hash of it', async () => {
  const live = await liveSite()
  await deploy(live, { 'a.md': page({ One: 1 }, 'slug: old') })
  expect((await deploy(live, { 'a.md': page({ Other: 'rewritten' }, 'slug: new') })).redirects).toEqual({
    '/old': '/new',
  })
})

test('the copy shows no draft, no source file and no heading of a removed page, which is known if it returns', async () => {
  const live = await liveSite()
  const withdrawn = page({ 'Merger talks': 3, 'Price list': 4 }, 'title: Confidential\nslug: news')
  const rest = {
    'Private Name.md': page({ One: 1 }, 'slug: a'),
    'plans.md': page({ Unreleased: 2 }, 'draft: true'),
  }
  await deploy(live, { ...rest, 'n.md': withdrawn })
  expect((await deploy(live, rest)).rules).toEqual(['removed-page'])
  expect(live.lockText()).not.toMatch(/private|\.md|content|plans|unreleased|merger|price|confidential/i)
  expect((await deploy(live, rest)).rules).toEqual([])
  expect((await deploy(live, { ...rest, 'back.md': withdrawn.replace('news', 'back') })).redirects).toEqual({
    '/news': '/back',
  })
})

test('a committed lock adds its old URLs, and being behind the live site costs nothing', async () => {
  const [live, past] = [await liveSite(), history()]
  await past.publish({ 'first.md': guide, 'gone.md': page({ Gone: 5 }) })
  await past.publish({ 'first.md': null, 'a.md': guide })
  const committed = past.lockText()
  expect((await deploy(live, { 'b.md': page({ Setup: 1 }) }, { committed })).rules).toEqual([
    'removed-anchor',
    'removed-page',
    'first-deploy',
  ])
  const files = { 'c.md': page({ Setup: 1 }), 'a.md': page({ New: 7 }) }
  await deploy(live, files, { committed })
  const last = await deploy(live, files, { committed })
  expect(last).toMatchObject({
    redirects: { '/first': '/c', '/b': '/c' },
    moved: { '/a#install': '/c#setup' },
    rules: [],
  })
  expect(readFileSync(join(last.root, 'permaslug.lock.json'), 'utf8')).toBe(committed)
})

test("`permaslug lock` writes the live site's record into the committed lock", async () => {
  const [live, site] = [await liveSite(), history()]
  await deploy(live, { 'a.md': guide })
  site.edit({ 'b.md': guide })
  await lockSite({ root: site.root, published: live.url })
  expect((await site.publish()).redirects).toEqual({ '/a': '/b' })
})

test('an offline build says so, and neither it nor a dev server asks', async () => {
  const live = await liveSite()
  const root = makeProject(inContent({ 'a.md': guide }))
  const project = await Project.open({ root, published: live.url }, { isDev: true })
  expect((await project.update()).problems).toEqual([])
  expect((await build(live, { 'a.md': guide }, { offline: true })).rules).toEqual(['offline-build'])
  vi.stubEnv('PERMASLUG_OFFLINE', '1')
  onTestFinished(() => vi.unstubAllEnvs())
  expect((await build(live, { 'a.md': guide })).rules).toEqual(['offline-build'])
  expect(live.requests).toEqual([])
})

test("the copy never replaces the project's own lock", async () => {
  const [live, site] = [await liveSite(), history()]
  await site.publish({ 'a.md': guide })
  const text = site.lockText()
  const loaded = await loadSite({ root: site.root, published: live.url })
  expect(() => writeRedirects(loaded, site.root)).toThrow(/in place of the project's own/)
  expect(site.lockText()).toBe(text)
})

test('`published` must be a web address', async () => {
  await expect(build({ url: 'example.com' }, {})).rejects.toThrow(/published.*https:\/\/example\.com/)
})
