import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { slugify } from '@permaslug/core'
import { loadSite, lockSite } from '@permaslug/site'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { history, page, summaryOf } from './content.ts'

const a = page({ One: 1, Two: 2 })
const b = page({ Three: 3, Four: 4 })

test('the lock is on only if it exists or is asked for, and loading writes nothing', async () => {
  const site = history()
  await site.publish({ 'a.md': a }, { lock: undefined })
  await loadSite({ root: site.root, lock: true })
  expect(site.lockText()).toBeUndefined()
  await site.publish()
  expect((await site.publish({ 'a.md': null, 'b.md': a }, { lock: false })).redirects).toEqual({})
  expect((await site.publish({}, { lock: undefined })).redirects).toEqual({ '/a': '/b' })
})

test('it is written only on change, and an edit to one section changes one line', async () => {
  const site = history()
  await site.publish({ 'a.md': a, 'b.md': b })
  const [before, { ino }] = [site.lockText().split('\n'), statSync(site.lockFile)]
  expect([(await site.publish()).changed, statSync(site.lockFile).ino]).toEqual([false, ino])
  await site.publish({ 'a.md': page({ One: 'new', Two: 2 }) })
  expect(
    site
      .lockText()
      .split('\n')
      .filter((line, i) => line !== before[i]),
  ).toHaveLength(1)
})

test('it is the same for CRLF and for NFD names', async () => {
  const [plain, other] = [history(), history()]
  await plain.publish({ 'Café.md': a })
  await other.publish({ 'Cafe\u0301.md': `\ufeff${a.replaceAll('\n', '\r\n')}` })
  expect(other.lockText()).toBe(plain.lockText())
})

test('a site with an error leaves it alone, and reports no page as removed', async () => {
  const site = history()
  await site.publish({ 'a.md': a, 'b.md': b })
  const { rules, changed } = await site.publish({ 'a.md': Buffer.from('caf\xe9', 'latin1'), 'c.md': '# New' })
  expect([rules, changed]).toEqual([['unreadable-file'], false])
})

test('frozen fails on a new URL or a missing lock, and not on an edit of text', async () => {
  const site = history({ lock: 'frozen' })
  expect((await site.publish({ 'a.md': a })).rules).toEqual(['stale-lock'])
  await lockSite({ root: site.root })
  const text = site.lockText()
  expect((await site.publish({ 'a.md': `${a}\nOne more line.` })).rules).toEqual([])
  const { site: stale } = await site.publish({ 'a.md': `${a}\n## Five` })
  expect(stale.problems).toMatchObject([
    { rule: 'stale-lock', severity: 'error', message: expect.stringContaining('content/a.md') },
  ])
  expect(site.lockText()).toBe(text)
})

test('a build keeps what another published since it began', async () => {
  const site = history()
  await site.publish({ 'a.md': a })
  site.edit({ 'a.md': null, 'c.md': a })
  const slow = await loadSite({ root: site.root })
  await site.publish({ 'c.md': null, 'b.md': a })
  slow.saveLock()
  expect((await site.publish({ 'b.md': null, 'c.md': a })).redirects).toEqual({ '/a': '/c', '/b': '/c' })
})

test('several processes at once leave one whole lock', async () => {
  const site = history()
  await site.publish({ 'a.md': a })
  site.edit({ 'a.md': null, 'b.md': a })
  const script = `import { lockSite } from '@permaslug/site'; await lockSite({ root: ${JSON.stringify(site.root)} })`
  await Promise.all(
    [1, 2, 3].map(() => promisify(execFile)(process.execPath, ['--input-type=module', '-e', script])),
  )
  expect(await site.publish()).toMatchObject({ changed: false, redirects: { '/a': '/b' } })
  expect(readdirSync(site.root).sort()).toEqual(['content', 'permaslug.lock.json'])
})

test.each([
  ['cut short', (text) => text.slice(0, 90), /not valid JSON.*version control/],
  ['empty', () => '', /not valid JSON/],
  ['of a newer format', (text) => text.replace('"version": 2', '"version": 4'), /version 4.*Upgrade/],
  [
    'with a path on another host',
    (text) => text.replace('"/a"', '"//example.com"'),
    /Page 1 has no valid `path`/,
  ],
  ['with an unknown field', (text) => text.replace('"depth"', '"note":1,"depth"'), /unknown field `note`/],
  ['in a legacy code page', (text) => Buffer.from(text.replace('One', 'Ön'), 'latin1'), /legacy code page/],
])('a lock that is %s is an error and is not overwritten', async (_, damage, message) => {
  const site = history()
  await site.publish({ 'a.md': a })
  writeFileSync(site.lockFile, damage(site.lockText()))
  const damaged = readFileSync(site.lockFile)
  for (const run of [loadSite, lockSite]) {
    await expect(run({ root: site.root })).rejects.toMatchObject({
      code: 'invalid-lock',
      message: expect.stringMatching(message),
    })
  }
  expect(readFileSync(site.lockFile)).toEqual(damaged)
})

test.each([
  ['CRLF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['other formatting', (text) => JSON.stringify(JSON.parse(text), null, 4)],
])('a lock saved with %s opens, and is not rewritten for that', async (_, save) => {
  const site = history()
  await site.publish({ 'a.md': a })
  writeFileSync(site.lockFile, save(site.lockText()))
  expect((await site.publish()).changed).toBe(false)
  expect((await site.publish({ 'a.md': null, 'b.md': a })).redirects).toEqual({ '/a': '/b' })
})

test.each([
  [
    'github',
    { '/über-uns': '/uber-uns', '/docs/readme': '/docs', '/北京': '/bei-jing', '/why': '/Why' },
    ['a-and-b a--b', 'foobar'],
  ],
  [
    'sindresorhus',
    { '/ueber-uns': '/uber-uns', '/docs/readme': '/docs', '/why': '/Why' },
    ['a-and-b', 'foobar foo-bar'],
  ],
  [
    'verbatim',
    { '/Über uns': '/uber-uns', '/docs/README': '/docs', '/北京': '/bei-jing', '/Why%3F': '/Why' },
    ['a-and-b a--b', 'foobar'],
  ],
])('seeding from %s keeps the URLs that a site has today', async (from, redirects, ids) => {
  const site = history()
  site.edit({ 'Über uns.md': '## A & B\n## fooBar', 'docs/README.md': '', '北京.md': '', 'Why?.md': '' })
  const slug = (text) => (text === 'Why?' ? 'Why' : slugify(text))
  await lockSite({ root: site.root, slug }, { from })
  const built = await site.publish({}, { slug })
  expect([built.redirects, built.ids['/uber-uns'], built.moved, built.changed]).toEqual([
    redirects,
    ids,
    {},
    false,
  ])
  expect((await lockSite({ root: site.root, slug }, { from })).changed).toBe(false)
})

test('a lock of format version 1 opens whole, and its prints still recognise their text', async () => {
  const text = readFileSync(new URL('fixtures/lock-version-1.json', import.meta.url), 'utf8')
  const site = history({ onCollision: 'suffix' })
  writeFileSync(site.lockFile, text)
  const files = {
    'new.md': page({ Setup: 1 }),
    'resume.md': page({ Größe: 2, Moved: 3 }),
    'Résumé.md': '# 简历\n\n十年的文档写作经验。\n',
  }
  const built = await site.publish(files)
  expect(site.lockText()).toBe(text)
  expect(built).toMatchObject({
    redirects: { '/old': '/new' },
    moved: { '/new#moved': '/resume#moved' },
    paths: { 'Résumé.md': '/resume-1' },
  })
  expect(built.ids['/new']).toEqual(['setup install'])
  expect((await site.publish({ 'back.md': page({ Gone: 5 }) })).redirects['/gone']).toBe('/back')
})

test('a lock of format version 2 opens whole, with its corrections', async () => {
  const text = readFileSync(new URL('fixtures/lock-version-2.json', import.meta.url), 'utf8')
  const site = history()
  writeFileSync(site.lockFile, text)
  const built = await site.publish({ 'new.md': page({ Setup: 1 }), 'b.md': page({ Größe: 2, Moved: 3 }) })
  expect(site.lockText()).toBe(text)
  expect(built.redirects).toEqual({ '/old': '/new', '/faq': '/b' })
  expect(built.moved).toEqual({ '/new#moved': '/b#moved' })
  expect(built.ids['/new']).toEqual(['setup install'])
  const { redirects } = await site.publish({ 'back.md': page({ Gone: 5 }), 'prices.md': page({ Price: 7 }) })
  expect([redirects['/gone'], redirects['/pricing']]).toEqual(['/back', undefined])
})

test('a lock with random damage is refused or works, and nothing else', async () => {
  const site = history()
  await site.publish({ 'a.md': a, 'b.md': b })
  await site.publish({ 'a.md': null, 'c.md': page({ Uno: 1, Two: 2, Four: 4 }), 'b.md': page({ Three: 3 }) })
  const tokens = site.lockText().match(/"(?:[^"\\]|\\.)*"|\d+|\s+|./g)
  const scraps = fc.constantFrom(
    '',
    '""',
    '"/"',
    '"#"',
    '"/a"',
    '"/c#uno"',
    '"#two"',
    '"__proto__"',
    'null',
    '-1',
    '[]',
    '{}',
    'true',
    '\n<<<<<<< a\n',
    '\n=======\n',
  )
  const values = tokens.flatMap((_, i) => (tokens[i - 1] === ':' || tokens[i - 1] === '[' ? i : []))
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...values), scraps), { minLength: 1, maxLength: 2 }),
      async (cuts) => {
        writeFileSync(
          site.lockFile,
          cuts.reduce((list, [at, scrap]) => list.with(at, scrap), tokens).join(''),
        )
        const result = await lockSite({ root: site.root }).catch((error) => error)
        if (result instanceof Error) return void expect(result.code).toBe('invalid-lock')
        expect(summaryOf(await loadSite({ root: site.root })).paths).toEqual({ 'b.md': '/b', 'c.md': '/c' })
      },
    ),
    { seed: 3, numRuns: 400 },
  )
})
