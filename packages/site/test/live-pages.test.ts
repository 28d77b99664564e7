// We replace or delete only what we can prove that we wrote, and hide nothing of the user's.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkBuilt, writeRedirects } from '@permaslug/site'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { builtHistory, filesIn, html } from './built.ts'
import { load } from './content.ts'

const MARK = '<meta name="generator" content="Permaslug redirect">'
const ADDED =
  /<span data-permaslug-keep [^>]*><\/span>|<script data-permaslug-keep .*?<\/script>|# permaslug:start.*# permaslug:end\r?\n/gs
const home = { 'index.html': html('Home', { Hi: 0 }) }
const claiming = (alias) => ({ 'a.md': `---\nslug: guide\naliases: [${alias}]\n---` })

test('a page that quotes our mark is a page', async () => {
  const site = builtHistory()
  const quoting = html('Guide', { Install: 1 }).replace('</main>', `<textarea>${MARK}</textarea></main>`)
  for (const files of [{ ...home, 'guide.html': quoting }, undefined])
    expect((await site.keep(files)).pages).toBe(2)
  expect(site.read('guide.html')).toBe(quoting)
})

test.each([
  ['a redirect', 'to = "/elsewhere"'],
  ['a rewrite', 'to = "/index.html"\nstatus = 200'],
  ['a refusal', 'to = "/index.html"\nstatus = 410'],
])('no page or rule of ours hides %s in netlify.toml', async (_, rule) => {
  const config = { 'netlify.toml': `[build]\npublish = "out"\n[[redirects]]\nfrom = "/old"\n${rule}\n` }
  const site = builtHistory({ redirects: ['html', 'netlify'] })
  await site.keep({ ...home, 'old/index.html': html('Guide', { Install: 1 }) })
  writeFiles(site.root, config)
  await site.keep({ ...home, 'new/index.html': html('Guide', { Install: 1 }) })
  expect([existsSync(join(site.out, 'old')), site.read('_redirects').includes('/old')]).toEqual([
    false,
    false,
  ])

  const content = await load(claiming('/old'))
  writeFiles(content.settings.root, config)
  const out = makeProject()
  expect(writeRedirects(content, out, ['html', 'netlify'])).toEqual([])
  expect(filesIn(out)).toEqual({ _redirects: expect.toSatisfy((bytes) => !bytes.includes('/old')) })
})

test('the check follows the rules in netlify.toml', async () => {
  const root = makeProject({
    'out/index.html': '<a href="/old">a</a><a href="/v1/a">b</a><a href="/gone">c</a>',
    'out/v2/a.html': 'A',
    'netlify.toml':
      '[[redirects]]\nfrom = "/old"\nto = "/"\n[[redirects]]\nfrom = "/v1/*"\nto = "/v2/:splat"\nforce = true',
  })
  expect((await checkBuilt('out', { root })).problems.map(({ target }) => target)).toEqual(['/gone'])
})

const NAMES = [
  'guide/index.html',
  'Guide/index.html',
  'guide.html',
  'GUIDE.html',
  'é.html',
  'e\u0301.html',
  'a/b.htm',
  'a/B.htm',
  'a/index.html',
]
const edit = fc.record({
  name: fc.constantFrom(...NAMES),
  page: fc.nat(3),
  heading: fc.constantFrom('Setup', 'Usage', 'Über'),
  kind: fc.constantFrom('page', 'page', 'page', 'quote', 'forward', 'remove'),
})
const run = fc.record({ edits: fc.array(edit, { minLength: 1, maxLength: 3 }), isEmptied: fc.boolean() })

function textOf({ page, heading, kind }) {
  if (kind === 'forward') return '<meta http-equiv="refresh" content="0; url=/">'
  const text = html(`Page ${page}`, { About: `page ${page}`, [heading]: page + 1 })
  return kind === 'quote' ? text.replace('</main>', `<!-- ${MARK} --></main>`) : text
}

test('under random renames and edits, no run of `keep` removes or changes a byte that the generator wrote', async () => {
  let pagesAdded = 0
  await fc.assert(
    fc.asyncProperty(fc.array(run, { minLength: 2, maxLength: 5 }), async (runs) => {
      const site = builtHistory({ force: true, redirects: ['html', 'netlify'] })
      const keepsCaseApart = !existsSync(site.root.toUpperCase())
      const fileOf = (name) => (keepsCaseApart ? name : name.normalize('NFC').toLowerCase())
      const pages = new Map()
      let files = {}
      for (const { edits, isEmptied } of runs) {
        for (const each of edits) {
          for (const [page, { name }] of pages) if (fileOf(name) === fileOf(each.name)) pages.delete(page)
          if (each.kind !== 'remove') pages.set(each.page, each)
        }
        if (!isEmptied) for (const name in files) writeFiles(site.out, { [name]: null })
        files = { ...home, _redirects: '# Mine\r\n/mine / 301\r\n' }
        for (const each of pages.values()) files[each.name] = textOf(each)
        if (isEmptied) site.build(files)
        else writeFiles(site.out, files)
        for (const _ of [1, 2]) {
          await site.keep()
          for (const name in files) expect(site.read(name).replace(ADDED, ''), name).toBe(files[name])
        }
        pagesAdded += Object.keys(filesIn(site.out)).length - Object.keys(files).length
      }
    }),
    { seed: 20, numRuns: 40 },
  )
  expect(pagesAdded).toBeGreaterThan(20)
})
