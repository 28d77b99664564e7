import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'
import { load, summaryOf } from './content.ts'

test('a route has what the file and its name say', async () => {
  const files = {
    'de/02-Größe.md': '+++\ntitle = "Maße"\ntags = ["a"]\n+++\n\n## Über',
    '2026-03-01-launch.md': '# We *launch*',
  }
  const { manifest } = await load(files, { locales: ['de'], stripOrder: true, stripDate: true })
  expect(manifest).toStrictEqual({
    version: 1,
    routes: [
      {
        path: '/de/groesse',
        slug: 'de/groesse',
        file: 'content/de/02-Größe.md',
        title: 'Maße',
        locale: 'de',
        order: 2,
        frontmatter: { title: 'Maße', tags: ['a'] },
        headings: [{ depth: 2, text: 'Über', id: 'ueber', line: 6, aliases: [] }],
      },
      {
        path: '/launch',
        slug: 'launch',
        file: 'content/2026-03-01-launch.md',
        title: 'We launch',
        date: '2026-03-01',
        frontmatter: {},
        headings: [{ depth: 1, text: 'We launch', id: 'we-launch', line: 1, aliases: [] }],
      },
    ],
    redirects: [],
    movedAnchors: [],
  })
})

test('several folders each have their base, and one inside another is read once', async () => {
  const root = makeProject({ 'docs/A.md': '', 'docs/posts/B.md': '', 'pages/index.md': '' })
  const content = [{ dir: 'docs', base: 'manual/' }, { dir: 'docs\\posts', base: '/blog' }, 'pages']
  const { manifest } = await loadSite({ root, content, base: '/site' })
  expect(manifest.routes.map(({ path, slug }) => [path, slug])).toEqual([
    ['/site', ''],
    ['/site/blog/b', 'b'],
    ['/site/manual/a', 'a'],
  ])
})

test('include and exclude choose the files, and other types get a route with no headings', async () => {
  const files = {
    'A.vue': '# x',
    'b.md': '# y',
    'drafts/c.md': '',
    '_d.md': '',
    'node_modules/e.md': '',
    'f.test.vue': '',
  }
  const site = await load(files, { include: ['**/*.{vue,md}', '!**/*.test.*'], exclude: 'drafts' })
  expect(summaryOf(site).ids).toEqual({ '/a': [], '/b': ['y'], '/d': [] })
})

test('a collision names both files and the remedy, and hides no other problem', async () => {
  const { problems } = await load({
    'Résumé.md': '[x](nope.md)',
    'resume.md': '[x](Résumé.md)',
    'bad.md': '---\na: 1\nb: [\n---\n## A {#a}\n## B {#a}',
  })
  expect(problems.map(({ file, line, rule }) => [file, line, rule])).toEqual([
    ['content/Résumé.md', undefined, 'route-collision'],
    ['content/Résumé.md', 1, 'missing-page'],
    ['content/bad.md', 3, 'invalid-frontmatter'],
    ['content/bad.md', 6, 'duplicate-id'],
  ])
  expect(problems[0].message).toMatch(
    /`content\/resume.md` and `content\/Résumé.md`.*`\/resume`.*Rename.*onCollision/,
  )
})

test.each([
  ['in case', '---\nslug: About\n---', '---\nslug: about\n---'],
  ['in Unicode form', '---\nslug: caf\u00e9\n---', '---\nslug: cafe\u0301\n---'],
  ['in encoding', '---\nslug: a b\n---', '---\nslug: a%20b\n---'],
])('paths that differ only %s collide', async (_, a, b) => {
  expect(summaryOf(await load({ 'a.md': a, 'b.md': b })).rules).toEqual(['route-collision'])
})

test('a suffix skips the name of another file', async () => {
  const { paths } = summaryOf(await load({ 'a.md': '', 'á.md': '', 'a-1.md': '' }, { onCollision: 'suffix' }))
  expect(paths).toEqual({ 'a.md': '/a', 'a-1.md': '/a-1', 'á.md': '/a-2' })
})

test('a segment is never empty or over 200 bytes', async () => {
  const names = ['!!!.md', '---.md', `${'北京'.repeat(40)}.md`, `${'北京'.repeat(40)}大.md`]
  const { manifest, problems } = await load(Object.fromEntries(names.map((name) => [name, ''])))
  expect([manifest.routes.length, problems]).toEqual([4, []])
  for (const { slug } of manifest.routes) expect(slug).toMatch(/^[a-z0-9-]{1,200}$/)
})

test.each([
  '../x',
  'a/%2e%2e/b',
  'a?b',
  'a#b',
  'a\\b',
  'https://example.com',
  '//example.com',
  'a\nb',
  ['a'],
])('the slug %j is refused at its line', async (slug) => {
  const { manifest, problems } = await load({ 'a.md': `---\ntitle: A\nslug: ${JSON.stringify(slug)}\n---` })
  expect([manifest.routes, problems]).toMatchObject([
    [],
    [{ rule: 'invalid-slug', severity: 'error', line: 3 }],
  ])
})

test('a slug function that throws is reported for its file', async () => {
  const slug = (text) => (text === 'bad' ? JSON.parse('{') : text)
  const { paths, rules } = summaryOf(
    await load({ 'bad.md': '', 'good.md': '', 'heading.md': '# bad' }, { slug }),
  )
  expect([Object.keys(paths), rules]).toEqual([
    ['good.md', 'heading.md'],
    ['invalid-slug', 'invalid-slug'],
  ])
})

test('aliases and redirect_from become redirects, unless the path is taken or no path', async () => {
  const site = await load({
    'a.md': '---\naliases: [/old, Another name, /a, /b]\nredirect_from: legacy/a.html\n---',
    'b.md': '---\naliases: [/old, "//example.com", /../x]\n---',
  })
  expect(summaryOf(site).redirects).toEqual({ '/legacy/a.html': '/a', '/old': '/a' })
  expect(site.problems.map(({ rule, file, line }) => `${rule} ${file}:${line}`)).toEqual([
    'invalid-redirect content/a.md:2',
    ...Array(3).fill('invalid-redirect content/b.md:2'),
  ])
})

test('Japanese kanji get one warning, which either remedy ends', async () => {
  const files = { 'ja/a.md': '## 設定', 'ja/b.md': '## 世界', 'zh/a.md': '## 重庆银行' }
  const locales = ['ja', 'zh']
  expect((await load(files, { locales })).problems).toMatchObject([
    {
      rule: 'missing-dictionary',
      file: 'content/ja/a.md',
      message: expect.stringMatching(/dictionaries: \['ja'\].*transliterate: false/),
    },
  ])
  expect((await load({ 'a.md': '## 設定について' })).problems).toHaveLength(1)
  expect((await load({ 'a.md': '## 重庆银行' })).problems).toEqual([])
  expect((await load(files, { locales, slug: { transliterate: false } })).problems).toEqual([])
  expect(summaryOf(await load(files, { locales, dictionaries: ['ja', 'zh'] }))).toMatchObject({
    ids: { '/ja/a': ['settei'], '/ja/b': ['sekai'], '/zh/a': ['chong-qing-yin-hang'] },
    rules: [],
  })
})

test('MDX that does not parse is a warning, and formulas are not', async () => {
  const { problems, manifest } = await load({
    'a.mdx': '## A\n\nText\n\n{1 +}\n',
    'b.mdx': '## B\n\n$$\n\\frac{a b}{c}\n$$\n',
  })
  expect(problems).toMatchObject([
    { rule: 'invalid-mdx', severity: 'warning', file: 'content/a.mdx', line: 5 },
  ])
  expect(manifest.routes.map(({ headings }) => headings[0].id)).toEqual(['a', 'b'])
})
