import { writeFileSync } from 'node:fs'
import { lockSite } from '@permaslug/site'
import { correctUrl } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { builtHistory, html } from './built.ts'
import { history, page } from './content.ts'

const [guide, faq] = [page({ Install: 1, Use: 2 }), page({ Why: 3, How: 4 })]

async function published(files = { 'guide.md': guide, 'faq.md': faq }) {
  const site = history()
  await site.publish(files)
  return { ...site, correct: (from, to) => correctUrl(from, to, { root: site.root }) }
}

test('a forwarded path outranks a guess, made now or earlier, and follows its target', async () => {
  for (const isGuessed of [true, false]) {
    const site = await published()
    site.edit({ 'guide.md': null, 'manual.md': guide })
    if (isGuessed) await site.publish()
    await site.correct('/guide', '/faq')
    expect(await site.publish()).toMatchObject({
      redirects: { '/guide': '/faq' },
      rules: [],
      site: { guesses: [] },
    })
    const last = await site.publish({ 'faq.md': page({ Other: 9 }), 'help.md': faq, 'x.md': '' })
    expect([last.redirects, last.moved['/guide#install']]).toEqual([{ '/guide': '/help' }, undefined])
  }
})

test('a removed page can be forwarded to a section', async () => {
  const site = await published()
  await site.publish({ 'guide.md': null })
  await site.correct('https://example.com/guide/', '/faq#how')
  const { redirects, site: built, rules } = await site.publish({ 'faq.md': page({ Why: 3, 'How to': 4 }) })
  expect([redirects, built.movedFrom('/guide'), rules]).toEqual([
    { '/guide/': '/faq' },
    [['', '/faq#how-to']],
    [],
  ])
  expect((await site.publish()).changed).toBe(false)
})

test('a forwarded anchor outranks a guess, and follows its target to another heading and page', async () => {
  const site = await published()
  expect((await site.publish({ 'guide.md': page({ Setup: 1, Use: 2 }) })).ids['/guide']).toEqual([
    'setup install',
    'use',
  ])
  await site.correct('/guide#install', '/guide#use')
  expect((await site.publish()).ids['/guide']).toEqual(['setup', 'use install'])
  const last = await site.publish({
    'guide.md': null,
    'manual.md': page({ Setup: 1, More: 8 }),
    'faq.md': page({ Why: 3, How: 4, Usage: 2 }),
  })
  expect(last.moved).toMatchObject({ '/manual#install': '/faq#usage' })
  expect((await site.publish()).changed).toBe(false)
})

test('an anchor that is forwarded before the build is not reported as removed', async () => {
  const site = await published()
  site.edit({ 'guide.md': page({ Use: 2, Requirements: 'new' }) })
  await site.correct('/guide#install', '/guide#requirements')
  expect(await site.publish()).toMatchObject({
    ids: { '/guide': ['use', 'requirements install'] },
    rules: [],
  })
})

test('what is forgotten stays so when locks are merged, until it is published again', async () => {
  const site = await published()
  await site.publish({ 'guide.md': null, 'manual.md': page({ Setup: 1, Use: 2 }) })
  const earlier = site.lockText()
  await site.correct('/guide')
  await site.correct('/manual#install')
  await site.publish()
  writeFileSync(site.lockFile, `<<<<<<< ours\n${earlier}=======\n${site.lockText()}>>>>>>> theirs\n`)
  await lockSite({ root: site.root })
  expect(await site.publish()).toMatchObject({
    ids: { '/manual': ['setup', 'use'] },
    site: { manifest: { redirects: [], movedAnchors: [] } },
  })
  await site.publish({ 'guide.md': page({ New: 9 }) })
  expect((await site.publish({ 'guide.md': null, 'later.md': page({ New: 9 }) })).redirects).toEqual({
    '/guide': '/later',
  })
})

test("a built site is corrected through its lock alone, and a forgotten path's page is taken away", async () => {
  const site = builtHistory()
  const home = { 'index.html': html('Home', { Hi: 0 }) }
  await site.keep({ ...home, 'a/index.html': html('A', { One: 1 }), 'b/index.html': html('B', { Two: 2 }) })
  await site.keep({ ...home, 'c/index.html': html('A', { One: 1 }) })
  await correctUrl('/b/', '/', { root: site.root })
  await correctUrl('/a/', undefined, { root: site.root })
  expect(await site.keep(undefined, { frozen: true })).toMatchObject({ redirects: { '/b/': '/' }, rules: [] })
  expect(() => site.read('a/index.html')).toThrow(/ENOENT/)
})

test.each([
  ['/guide', '/faq', /is live/],
  ['/guide#use', undefined, /is live/],
  ['/old', '/fqa', /has no `\/fqa`. Did you mean `\/faq`/],
  ['/old', '/faq#hov', /Did you mean `\/faq#how`/],
  ['/old', '/old/', /itself/],
  ['old', '/faq', /does not start with `\/`/],
  ['/../old', '/faq', /`\.\.` segment/],
  ['/old', 'https://me:secret@example.com/faq', /user name/],
  ['/never', undefined, /nothing to forget/],
])('%s to %s is refused, and the lock stays', async (from, to, message) => {
  const site = await published()
  const text = site.lockText()
  await expect(site.correct(from, to)).rejects.toThrow(message)
  expect(site.lockText()).toBe(text)
})
