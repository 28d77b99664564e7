import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { history, load } from './content.ts'

const FILES = { 'ar/دليل البدء.md': '## أول خطوة', 'de/Größe.md': '## Über uns' }
const KEEP = { transliterate: false }
const urlsOf = ({ manifest }) => manifest.routes.map(({ path, headings }) => `${path}#${headings[0].id}`)
const rulesOf = ({ problems }) => problems.map(({ rule }) => rule)

test("a locale's slug options lie over the site's, for its folder and for pages that name its language", async () => {
  const site = await load(
    { ...FILES, 'x.md': '---\nlang: ar-EG\n---\n## أول خطوة' },
    { slug: { separator: '_' }, locales: ['de', { dir: 'ar', locale: 'ar', slug: KEEP }] },
  )
  expect(urlsOf(site)).toEqual(['/ar/دليل_البدء#أول_خطوة', '/de/groesse#ueber_uns', '/x#أول_خطوة'])
  expect(site.problems).toEqual([])
})

test("entries that only set options keep a framework's folders", async () => {
  const options = { root: makeProject(inContent(FILES)), locales: [{ locale: 'ar', slug: KEEP }] }
  const site = await loadSite(options, { defaults: { locales: ['ar', 'de'] } })
  expect(urlsOf(site)).toEqual(['/ar/دليل-البدء#أول-خطوة', '/de/groesse#ueber-uns'])
})

test("the manual's recipe for Persian parts words at the non-joiner, in paths and ids", async () => {
  const slug = { transliterate: false, replacements: { '\u200c': ' ' } }
  const site = await load(
    { 'fa/راه\u200cاندازی.md': '## بسته\u200cها' },
    { locales: [{ dir: 'fa', locale: 'fa', slug }] },
  )
  expect(urlsOf(site)).toEqual(['/fa/راه-اندازی#بسته-ها'])
})

test('a wrong entry is refused', async () => {
  await expect(load(FILES, { locales: [{ locale: 'ar', slug: { transliterat: false } }] })).rejects.toThrow(
    '`slug.transliterate`',
  )
  await expect(load(FILES, { locales: [{ locale: 'ar' }] })).rejects.toThrow('{ dir, locale, slug }')
})

test('a site that romanizes these scripts by default gets one warning, which names the option', async () => {
  const { problems } = await load(
    { ...FILES, 'he/a.md': '## שלום', 'fa/b.md': '## ایران' },
    { locales: ['ar', 'fa', 'he'] },
  )
  expect(problems).toMatchObject([
    { rule: 'romanized-script', severity: 'warning', file: 'content/ar/دليل البدء.md' },
  ])
  expect(problems[0].message).toContain("{ locale: 'ar', slug: { transliterate: false } }")
  expect(rulesOf(await load({ 'a.md': '## שלום' }))).toEqual(['romanized-script'])
})

test.each([
  [FILES, { slug: { transliterate: true } }],
  [FILES, { slug: 'github' }],
  [{ 'a.md': '# Greetings\n## שלום\n## Hello' }, {}],
  [{ 'a.md': '## שלום {#hello}' }, {}],
  [{ 'ja/東京.md': '## 東京です' }, { locales: [{ dir: 'ja', locale: 'ja', slug: KEEP }] }],
])('%j with %j gets no warning', async (files, options) => {
  expect(rulesOf(await load(files, options))).toEqual([])
})

test('with a lock, the romanized path redirects once the script is kept', async () => {
  const project = history()
  const { site: before } = await project.publish(FILES, { locales: ['ar'] })
  const { site } = await project.publish(FILES, { locales: [{ dir: 'ar', locale: 'ar', slug: KEEP }] })
  expect(site.manifest.redirects).toEqual([{ from: before.manifest.routes[0].path, to: '/ar/دليل-البدء' }])
})
