import { existsSync, mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { keepBuilt } from '@permaslug/site'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { article, builtHistory, filesIn, html, THEMES } from './built.ts'
import { prose } from './content.ts'
import { after, before, hydrated } from './moved-site.ts'

test.each([
  ['main', 'main', 'main'],
  ['boxes', 'boxes', 'body'],
  ['minified', 'minified', '[role=main]'],
  ['boxes', 'main', 'main'],
  ['minified', 'boxes', 'body'],
])('a rename, a rewording and a move are kept from the theme %s to %s', async (first, second, content) => {
  const site = builtHistory()
  await site.keep(before(THEMES[first]))
  expect(await site.keep(after(THEMES[second]))).toMatchObject({
    pages: 3,
    content: { [content]: 3 },
    redirects: { '/old/': '/new/' },
    moved: { '/faq.html#proxy': '/new/#proxy' },
    aliases: 1,
    rules: [],
  })
  expect(site.read('new/index.html')).toMatch(/<h2 id="?set-up"?><span [^>]*id="install"><\/span>Set up/)
  expect(site.lockText()).not.toMatch(/"menu"|"feedback"/)
})

test('a site below a base is kept there, whether the base is given or its links show it', async () => {
  const theme = (content) =>
    THEMES.main(`${content}<link rel="stylesheet" href="/docs/site.css">`).replace(
      'href="/"',
      'href="/docs/"',
    )
  for (const base of ['/docs', undefined]) {
    const site = builtHistory({ base })
    await site.keep({ ...before(theme), 'site.css': '' })
    const result = await site.keep({ ...after(theme), 'site.css': '' })
    expect([result.base, result.redirects]).toEqual([
      { path: '/docs', isDetected: !base },
      { '/docs/old/': '/docs/new/' },
    ])
    expect(site.read('old/index.html')).toContain('data-to="/docs/new/"')
  }
})

test("in a folder that holds the last run's files, redirects follow on and give way to a page that returns", async () => {
  const site = builtHistory()
  const guide = html('Guide', { Install: 1 })
  await site.keep({ 'a/index.html': guide })
  writeFiles(site.out, { a: null, 'b/index.html': guide })
  await site.keep()
  writeFiles(site.out, { b: null, 'c/index.html': guide })
  expect(await site.keep()).toMatchObject({ pages: 1, redirects: { '/a/': '/c/', '/b/': '/c/' }, rules: [] })
  expect(site.read('a/index.html')).toContain('data-to="/c/"')
  writeFiles(site.out, { c: null, 'a/index.html': guide })
  expect((await site.keep()).redirects).toEqual({ '/b/': '/a/', '/c/': '/a/' })
  expect(site.read('a/index.html')).toBe(guide)
})

test('a page that the generator left behind is reported, stays, and redirects once it is gone', async () => {
  const site = builtHistory()
  const guide = THEMES.main(`<h1>Guide</h1><p>${prose(1)}</p>`)
  await site.keep({ 'a/index.html': guide })
  utimesSync(join(site.out, 'a/index.html'), 1000, 1000)
  writeFiles(site.out, { 'b/index.html': guide })
  expect(await site.keep()).toMatchObject({ rules: ['leftover-page'], redirects: {} })
  expect(site.read('a/index.html')).toBe(guide)
  expect((await site.keep({ 'b/index.html': guide })).redirects).toEqual({ '/a/': '/b/' })
})

test("a page that only forwards is its author's word, and is not replaced", async () => {
  const site = builtHistory()
  await site.keep({ 'index.html': html('Home', { Hi: 0 }), 'a/index.html': html('A', { One: 1 }) })
  const forward = '<meta http-equiv="refresh" content="0; url=https://example.com/b/">'
  const files = {
    'index.html': html('Home', { Hi: 0 }),
    'b/index.html': html('B', { Two: 2 }),
    '404.html': html('Lost'),
  }
  expect(await site.keep({ ...files, 'a/index.html': forward })).toMatchObject({ pages: 2, guesses: [] })
  expect(site.read('a/index.html').replace(/<script data-permaslug-keep.*<\/script>/, '')).toBe(forward)
  expect((await site.keep(files)).redirects).toEqual({ '/a/': '/b/' })
})

test("a rule in `_redirects` is its author's word, and no page of ours turns it off", async () => {
  const site = builtHistory({ redirects: ['html', 'netlify'] })
  const stays = { 'index.html': html('Home', { Hi: 0 }), 'faq.html': html('FAQ', { Why: 5 }) }
  await site.keep({
    ...stays,
    'a.html': html('A', { One: 1, Two: 2, Three: 3, Four: 4 }),
    'v1/b.html': html('B', { Six: 6 }),
    'c.html': html('C', { Seven: 7 }),
  })
  const next = {
    ...stays,
    'new.html': html('New', { Two: 2, Eight: 8, Nine: 9, Ten: 10 }),
    'd.html': html('C', { Seven: 7 }),
    _redirects: '/a.html /faq 301\n/v1/* https://old.example.com/:splat\n/* / 302\n',
  }
  for (const files of [next, undefined]) {
    const result = await site.keep(files)
    expect(result).toMatchObject({
      redirects: { '/c.html': '/d.html' },
      moved: { '/faq.html#two': '/new.html#two' },
    })
    expect(result.rules).not.toContain('removed-page')
    expect(Object.keys(filesIn(site.out)).sort()).toEqual([...Object.keys(next), 'c.html'].sort())
  }
})

test('where no link shows a base, the result says that the root was assumed', async () => {
  const baseOf = async (link, options) =>
    (await builtHistory().keep({ 'index.html': `<a href="${link}">Home</a>` }, options)).base
  expect(await baseOf('index.html')).toEqual({ path: '', isDetected: false, isAssumed: true })
  expect(await baseOf('/')).toEqual({ path: '', isDetected: false })
  expect(await baseOf('index.html', { base: '/' })).toEqual({ path: '', isDetected: false })
})

test('a heading called App is no sign of a framework', async () => {
  const site = builtHistory()
  await site.keep({ 'index.html': html('Home', { App: 0, Install: 1 }) })
  await site.keep({ 'index.html': html('Home', { App: 0, Setup: 1 }) })
  expect(site.read('index.html')).toContain('<span data-permaslug-keep id="install">')
})

test("a router's pages are given the site's links to old URLs, and only while there are some", async () => {
  const site = builtHistory()
  await site.keep(before(hydrated))
  const links =
    '<a href="old">a</a> <a href="/old/#install">b</a> <a href="faq#proxy">c</a> <a href="/new/">d</a>'
  await site.keep({ ...after(hydrated), 'links.html': hydrated(links), 'plain.html': html('Plain') })
  const data = /data-permaslug-links="(.*?)"/.exec(site.read('faq.html'))[1].replaceAll('&#34;', '"')
  expect(JSON.parse(data)).toEqual([
    ['/faq#proxy', '/new/#proxy'],
    ['/old', '/new/'],
    ['/old#install', '/new/#set-up'],
  ])
  expect(site.read('plain.html')).toBe(html('Plain'))
  await site.keep(after(hydrated))
  expect(site.read('faq.html')).not.toContain('data-permaslug-links')
})

test("with very many links to old URLs, a router's page gets only its own", async () => {
  const site = builtHistory()
  await site.keep(before(hydrated))
  const many = Array.from({ length: 201 }, (_, i) => `<a href="/old/#part-${i}">a</a>`).join('')
  await site.keep({
    ...after(hydrated),
    'many.html': hydrated(many),
    'one.html': hydrated('<a href="/old/">a</a>'),
  })
  expect(site.read('many.html')).toContain('/new/#part-200')
  expect(site.read('one.html')).toContain('data-permaslug-links="[[&#34;/old&#34;,&#34;/new/&#34;]]"')
})

const LISTS = {
  'whole posts in articles': (posts) =>
    posts.map(([path, title, body]) => `<article><h2><a href="${path}">${title}</a></h2>${body}</article>`),
  'summaries with no boxes': (posts) =>
    posts.map(([path, title, body]) => `<h2><a href="${path}">${title}</a></h2>${body}`),
  'cards with an empty link over them': (posts) =>
    posts.map(
      ([path, title, body]) =>
        `<article><header><h2>${title}</h2></header>${body}<a href="${path}"></a></article>`,
    ),
  'plain links': (posts) =>
    posts.map(([path, title, body]) => `<li><a href="${path}">${title}</a>${body}</li>`),
  'a link to read more': (posts) =>
    posts.map(
      ([path, title, body], i) =>
        `<div><h2 id="p${i}">${title}</h2>${body}<a href="${path}">Read more</a></div>`,
    ),
}

test.each(Object.keys(LISTS))('lists of %s are not taken for the posts that they quote', async (kind) => {
  const body = (topic) =>
    `<p>${prose(topic)}</p><h2 id="part-${topic}">Part ${topic}</h2><p>${prose(topic + 10)}</p>`
  const blog = (posts, lists) => ({
    ...Object.fromEntries(
      posts.map(([path, title, text]) => [`${path}index.html`, THEMES.main(`<h1>${title}</h1>${text}`)]),
    ),
    ...Object.fromEntries(
      Object.entries(lists).map(([path, quoted]) => [
        `${path}index.html`,
        THEMES.main(`<h1>Blog</h1>${LISTS[kind](quoted).join('')}`),
      ]),
    ),
  })
  const [one, two, three] = [1, 2, 3].map((n) => [`/post-${n}/`, `Post ${n}`, body(n)])
  const renamed = ['/renamed/', 'A new title', body(1)]
  const site = builtHistory()
  await site.keep(blog([one, two], { '/': [two], '/older/': [one], '/tea/': [one], '/milk/': [two] }))
  const result = await site.keep(
    blog([renamed, two, three], { '/': [three], '/older/': [two, renamed], '/coffee/': [renamed] }),
  )
  expect([result.redirects, result.moved, result.aliases]).toEqual([{ '/post-1/': '/renamed/' }, {}, 0])
  expect(result.changes.filter((change) => change.kind === 'removed').map(({ url }) => url)).toEqual([
    '/milk/',
    '/tea/',
  ])
})

test.each([
  [
    'Windows-1251',
    'windows-1251',
    (text) => Buffer.from([...text].map((c) => (c < '\x80' ? c.charCodeAt(0) : c.charCodeAt(0) - 0x350))),
  ],
  ['UTF-8 with a byte-order mark', 'windows-1251', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', 'utf-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a page in %s is read, and gets its old id in a form that it can hold', async (_, charset, encode) => {
  const page = (heading) => html('Чай', { Самовар: 0, [heading]: 1 }).replace('utf-8', charset)
  const site = builtHistory()
  await site.keep({ 'index.html': encode(page('Да')) })
  await site.keep({ 'index.html': encode(page('Нет')) })
  const spliced = page('Нет').replace('>Нет', '><span data-permaslug-keep id="&#1076;&#1072;"></span>Нет')
  expect(readFileSync(join(site.out, 'index.html')).equals(encode(spliced))).toBe(true)
})

test('an id is text wherever it is written, and one that the page has elsewhere is left to that', async () => {
  for (const theme of [THEMES.main, hydrated]) {
    const page = (ids) => theme(ids.map((id, i) => `<h2 id="${id}">H${i}</h2><p>${prose(i)}</p>`).join(''))
    const site = builtHistory()
    await site.keep({ 'index.html': page(['&quot;&gt;&lt;/script&gt;&lt;b&gt;', 'search']) })
    const result = await site.keep({ 'index.html': page(['a', 'b']).replace('<nav>', '<nav id="search">') })
    expect(result.aliases).toBe(1)
    expect(site.read('index.html')).not.toContain('<b>')
  }
})

test('frozen and a dry run leave the lock alone; a dry run and a stale lock leave the folder alone too', async () => {
  const site = builtHistory()
  await site.keep(before(THEMES.main))
  const text = site.lockText()
  site.build(after(THEMES.main))
  const built = filesIn(site.out)
  expect((await site.keep(undefined, { dryRun: true })).redirects).toEqual({ '/old/': '/new/' })
  expect((await site.keep(undefined, { frozen: true })).rules).toEqual(['stale-lock'])
  expect([site.lockText(), filesIn(site.out)]).toEqual([text, built])
  await site.keep()
  expect(await site.keep(after(THEMES.main), { frozen: true })).toMatchObject({ rules: [], changed: false })
  expect(site.read('old/index.html')).toContain('/new/')
})

test('`include` and `exclude` choose the pages, and a page that is left out is not reported or replaced', async () => {
  const site = builtHistory()
  const files = { ...before(THEMES.main), '_api/index.html': html('API', { Call: 9 }) }
  expect((await site.keep(files)).pages).toBe(4)
  expect(await site.keep(files, { exclude: '_api' })).toMatchObject({ pages: 3, rules: [] })
  expect(await site.keep(files, { include: '*.html' })).toMatchObject({ pages: 2, rules: [], redirects: {} })
  await expect(site.keep(files, { include: '**/*.md' })).rejects.toThrow(
    /`include` and `exclude` leave them out/,
  )
})

test('an empty or wrong folder is an error and leaves the lock alone', async () => {
  const site = builtHistory()
  const posts = Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`blog/${n}/index.html`, html(`Post ${n}`, { Part: n })]),
  )
  await site.keep({
    'index.html': html('Home', { Hi: 0 }),
    'blog/index.html': html('Blog', { All: 9 }),
    ...posts,
  })
  writeFiles(site.root, { 'other/index.html': html('Coverage', { Lines: 7 }), 'empty/a.txt': '' })
  const text = site.lockText()
  for (const [dir, message] of [
    ['nowhere', /There is no folder/],
    ['empty', /There is no HTML page/],
    ['.', /holds the whole project/],
    ['other', /it has 1 of the 6 published pages.*--force/],
    ['out/blog', /the published pages are in .*out\./],
  ])
    await expect(keepBuilt(dir, { root: site.root }), dir).rejects.toThrow(message)
  expect(site.lockText()).toBe(text)
  expect((await keepBuilt('other', { root: site.root, force: true })).changed).toBe(true)
})

test('a page past a limit is an error that names it, and nothing is written', async () => {
  const site = builtHistory()
  const { problems } = await site.keep({ 'index.html': html('Home'), 'deep.html': '<div>'.repeat(100_000) })
  expect(problems).toMatchObject([
    { rule: 'unreadable-file', file: 'out/deep.html', message: expect.stringContaining('2000 levels') },
  ])
  expect(site.lockText()).toBeUndefined()
})

test('no symbolic link is followed out of the folder, to read or to write', async () => {
  const site = builtHistory()
  await site.keep(before(THEMES.main))
  site.build(after(THEMES.main))
  const outside = join(site.root, 'outside')
  mkdirSync(outside)
  writeFileSync(join(outside, 'secret.html'), html('Secret', { Hidden: 8 }))
  symlinkSync(outside, join(site.out, 'old'))
  symlinkSync(join(outside, 'secret.html'), join(site.out, 'secret.html'))
  expect(await site.keep()).toMatchObject({ pages: 3, rules: ['skipped-redirect'] })
  expect([existsSync(join(outside, 'index.html')), site.lockText().includes('Secret')]).toEqual([
    false,
    false,
  ])
})

test('`selector` names the content, and one that is wrong is an error', async () => {
  const site = builtHistory()
  const files = {
    'index.html': THEMES.main(`<h2 id="ad">Ad</h2><div class="text">${article('Home', { Hi: 1 })}</div>`),
  }
  expect((await site.keep(files, { selector: '.text' })).content).toEqual({ '.text': 1 })
  expect(site.lock().pages[0].anchors.map(({ id }) => id)).toEqual(['', 'hi'])
  await expect(site.keep(files, { selector: '.txet' })).rejects.toThrow(/matches nothing/)
  await expect(site.keep(files, { selector: 'a[' })).rejects.toThrow(/no CSS selector/)
})
