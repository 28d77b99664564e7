import { expect, test } from 'vitest'
import { history, page, prose } from './content.ts'

const guide = page({ '# Guide': 'intro', Install: 'install', Usage: 'usage', Limits: 'limits' })
const other = page({ '# Other': 'other', Details: 'details' })

test('a renamed page redirects from every path that it had, in one hop', async () => {
  const site = history()
  await site.publish({ 'a.md': guide })
  await site.publish({ 'a.md': null, 'b.md': guide })
  const { redirects, rules } = await site.publish({ 'b.md': null, 'docs/c.mdx': guide })
  expect(redirects).toEqual({ '/a': '/docs/c', '/b': '/docs/c' })
  expect(rules).toEqual([])
})

test('renaming it back makes no loop', async () => {
  const site = history()
  await site.publish({ 'a.md': guide })
  await site.publish({ 'a.md': null, 'b.md': guide })
  expect((await site.publish({ 'b.md': null, 'a.md': guide })).redirects).toEqual({ '/b': '/a' })
})

test('a page is recognised when it was edited and retitled in the same step', async () => {
  const site = history()
  await site.publish({ 'a.md': guide, 'other.md': other })
  const edited = page({ '# Handbook': 'intro', 'Getting it': 'install', Usage: 'usage', News: 'news' })
  const { redirects, ids } = await site.publish({ 'a.md': null, 'b.md': edited })
  expect(redirects).toEqual({ '/a': '/b' })
  expect(ids['/b']).toEqual(['handbook guide', 'getting-it install', 'usage', 'news'])
})

test.each([
  ['a short page', '# Hello\n\nHi there.\n', '# Hello\n\nHi there.\n'],
  ['a page with only a title', '---\ntitle: Contact us\n---\n', '---\ntitle: Contact us\n---\n'],
  [
    'a short page with a line more',
    '# About\n\nWe make tools for writers of docs.\n',
    '# About\n\nWe make tools for writers of docs.\n\nWrite to us at any time of day.\n',
  ],
  [
    'Chinese text',
    '# 安装\n\n先下载安装包，然后按照屏幕上的提示完成全部步骤。\n',
    '# 安装指南\n\n先下载安装包，然后按照屏幕上的提示完成步骤。\n',
  ],
])('%s is recognised', async (_, before, after) => {
  const site = history()
  await site.publish({ 'a.md': before, 'other.md': other })
  expect((await site.publish({ 'a.md': null, 'b.md': after })).redirects).toEqual({ '/a': '/b' })
})

test('a change of front matter or of an option redirects', async () => {
  const site = history()
  await site.publish({ '01-Größe.md': guide })
  expect((await site.publish({}, { stripOrder: true, base: '/docs' })).redirects).toEqual({
    '/01-grosse': '/docs/grosse',
  })
  const { redirects } = await site.publish({ '01-Größe.md': `---\nslug: size\n---\n${guide}` })
  expect(redirects).toEqual({ '/01-grosse': '/size', '/docs/grosse': '/size' })
  expect((await site.publish({}, { trailingSlash: true })).redirects).toEqual({
    '/01-grosse': '/size/',
    '/docs/grosse': '/size/',
  })
})

test('a live page wins over a redirect, and the old anchors still find their sections', async () => {
  const site = history()
  await site.publish({ 'a.md': guide })
  await site.publish({ 'a.md': null, 'b.md': guide })
  const { redirects, moved } = await site.publish({ 'a.md': other })
  expect(redirects).toEqual({})
  expect(moved['/a#install']).toBe('/b#install')
})

test('files that shift by one name each keep their own history', async () => {
  const site = history()
  await site.publish({ 'a.md': guide, 'b.md': other })
  expect((await site.publish({ 'a.md': null, 'b.md': guide, 'c.md': other })).redirects).toEqual({
    '/a': '/b',
  })
})

test('equal copies in a renamed folder are told apart by their names', async () => {
  const site = history()
  await site.publish({ 'old/v1/a.md': guide, 'old/v2/a.md': guide, 'old/x.md': '', 'old/y.md': '' })
  const { redirects } = await site.publish({
    old: null,
    'new/v1/a.md': guide,
    'new/v2/a.md': guide,
    'new/x.md': '',
    'new/y.md': '',
  })
  expect(redirects).toEqual({
    '/old/v1/a': '/new/v1/a',
    '/old/v2/a': '/new/v2/a',
    '/old/x': '/new/x',
    '/old/y': '/new/y',
  })
})

test('a page that was merged into another redirects there', async () => {
  const site = history()
  await site.publish({ 'a.md': guide, 'other.md': other })
  const { redirects, rules } = await site.publish({ 'a.md': null, 'other.md': `${other}\n${guide}` })
  expect([redirects, rules]).toEqual([{ '/a': '/other' }, []])
})

test('a suffix never passes to another page', async () => {
  const site = history({ onCollision: 'suffix' })
  await site.publish({ 'Résumé.md': guide })
  expect((await site.publish({ 'resume.md': other })).paths).toEqual({
    'Résumé.md': '/resume',
    'resume.md': '/resume-1',
  })
  expect((await site.publish({ 'Résumé.md': null })).paths).toEqual({ 'resume.md': '/resume-1' })
  const { paths } = await site.publish({
    'resume.md': null,
    'RESUME.md': prose('x'),
    'Resume!.md': prose('y'),
  })
  expect(paths).toEqual({ 'RESUME.md': '/resume', 'Resume!.md': '/resume-2' })
})

test('a removed page is reported once, and is known when it returns', async () => {
  const site = history()
  await site.publish({ 'a.md': guide, 'other.md': other })
  const removed = await site.publish({
    'a.md': null,
    'unrelated.md': page({ '# Guide': 'new', Usage: 'newer' }),
  })
  expect(removed.redirects).toEqual({})
  expect(removed.site.problems).toEqual([
    {
      rule: 'removed-page',
      severity: 'warning',
      file: 'content/a.md',
      message: expect.stringMatching(/`permaslug forward \/a \/unrelated`.*aliases: \["\/a"\]/),
      suggestion: '/unrelated',
    },
  ])
  expect((await site.publish()).rules).toEqual([])
  expect((await site.publish({ 'back.md': guide })).redirects).toEqual({ '/a': '/back' })
})

test('front matter points a removed page somewhere, with all its old paths', async () => {
  const site = history()
  await site.publish({ 'a.md': guide, 'other.md': other })
  await site.publish({ 'a.md': null, 'b.md': guide })
  const { redirects, rules } = await site.publish({
    'b.md': null,
    'other.md': `---\naliases: [/b]\n---\n${other}`,
  })
  expect(redirects).toEqual({ '/a': '/other', '/b': '/other' })
  expect(rules).not.toContain('removed-page')
})

test('a template that pages share does not make a new page the heir of a removed one', async () => {
  const from = (name) =>
    page({ [`# ${name}`]: name, Options: 'options', Support: 'support', Licence: 'licence' })
  const site = history()
  await site.publish({ 'add.md': from('add'), 'list.md': from('list'), 'run.md': from('run') })
  const { redirects, rules } = await site.publish({ 'add.md': null, 'prune.md': from('prune') })
  expect([redirects, rules]).toEqual([{}, ['removed-page']])
})

test('two equally good heirs get no redirect', async () => {
  const site = history()
  await site.publish({ 'a.md': guide })
  expect((await site.publish({ 'a.md': null, 'b.md': guide, 'c.md': guide })).redirects).toEqual({})
})

test('drafts have routes and stay out of the lock', async () => {
  const site = history()
  const draft = `---\ndraft: true\n---\n${guide}`
  expect((await site.publish({ 'a.md': draft })).paths).toEqual({ 'a.md': '/a' })
  expect(site.lockText()).not.toContain('/a')
  expect((await site.publish({ 'a.md': null, 'b.md': guide })).redirects).toEqual({})
})

test('a page that is rewritten under its title stays itself, although another took some of its text', async () => {
  const site = history()
  await site.publish({ 'old.md': page({ '# Async': 1, Suspense: 2 }), 'stub.md': page({ '# Stub': '' }) })
  await site.publish({ 'old.md': null, 'async.md': page({ '# Async': 1, Suspense: 2 }) })
  const { redirects, moved } = await site.publish({
    'async.md': page({ '# Async': 3 }),
    'stub.md': page({ '# Stub': '', Suspense: 2 }),
  })
  expect([redirects, moved]).toEqual([{ '/old': '/async' }, { '/async#suspense': '/stub#suspense' }])
})

test('of two copies that are renamed and edited, each follows the name that differs only in its dashes', async () => {
  const site = history()
  const [before, after] = [page({ Install: 1, Use: 2 }), page({ Install: 1, Use: 2, Update: 3 })]
  await site.publish({ 'old/web_client.md': before, 'old/node_client.md': before })
  const { redirects } = await site.publish({
    'old/web_client.md': null,
    'old/node_client.md': null,
    'new/web-client.md': after,
    'new/node-client.md': after,
  })
  expect(redirects).toEqual({ '/old/web-client': '/new/web-client', '/old/node-client': '/new/node-client' })
})
