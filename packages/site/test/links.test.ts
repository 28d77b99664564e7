import { join } from 'node:path'
import { loadSite, Project } from '@permaslug/site'
import { describe, expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { history, load, page } from './content.ts'

const FILES = {
  ...inContent({
    'index.md': '',
    'Über uns.md': '## Größe\n## A & B\n<a name="legacy"></a>\n<div id="Mixed.Case"></div>',
    'guide/README.md': '## Start',
    'guide/Setup (v1.2).md': '## Install',
    'guide/here.md': '## Привет',
    'guide/C#.md': '',
    'guide/widgets.mdx': "import Shared from './_shared.md'\n\n<Shared />\n\n<Tab id='tab' />",
    'guide/_shared.md': '## Shared part',
    'guide/logo.png': '',
    'guide/samples/a.txt': '',
  }),
  'public/manual.pdf': '',
  'public/demo/index.html': '',
  'README.md': '',
}

async function resolver(options, host) {
  const root = makeProject(FILES)
  const { site } = await Project.open({ root, ...options }, host)
  return site.page(join(root, 'content/guide/here.md')).resolveLink
}

describe('a link from guide/here.md', () => {
  test.each([
    ['../Über%20uns.md#größe', '/uber-uns#grosse'],
    ['../%C3%9Cber%20uns.md#gr%C3%B6%C3%9Fe', '/uber-uns#grosse'],
    ['../U\u0308ber uns.md#gro\u0308ße', '/uber-uns#grosse'],
    ['../Über uns?a=1&b=%20#a--b', '/uber-uns?a=1&b=%20#a-and-b'],
    ['..\\Über uns.md', '/uber-uns'],
    ['../uber-uns#legacy', '/uber-uns#legacy'],
    ['../uber-uns.html#Mixed.Case', '/uber-uns#Mixed.Case'],
    ['/content/Über%20uns.md', '/uber-uns'],
    ['/Über%20uns.md', '/uber-uns'],
    ['/uber-uns/#grosse', '/uber-uns#grosse'],
    ['Setup (v1.2)#Install', '/guide/setup-v1-2#install'],
    ['C%23.md', '/guide/c-sharp'],
    ['./', '/guide'],
    ['.#start', '/guide#start'],
    ['README.md#top', '/guide#top'],
    ['..', '/'],
    ['#привет', '#privet'],
    ['widgets.mdx#shared-part', '/guide/widgets#shared-part'],
    ['widgets#tab', '/guide/widgets#tab'],
    ['README.md#:~:text=a%20b', '/guide#:~:text=a%20b'],
  ])('%s becomes %s', async (written, url) => {
    expect((await resolver())(written)).toEqual({ url })
  })

  test.each([
    'https://example.com/a.md',
    '//example.com',
    'mailto:a@example.com',
    '#',
    '#top',
    '?q=1',
    '',
    'logo.png',
    'samples/',
    '/manual.pdf#page=2',
    '/demo/',
    '../../README.md',
    '{{ site.url }}/a',
    '#user-content-fn-1',
  ])('%s is left alone', async (url) => {
    expect((await resolver())(url)).toEqual({ url })
  })

  test.each([
    ['../Uber uns.md#größe', 'missing-page', '../Über%20uns.md#größe'],
    ['./Über uns.md', 'missing-page', '../Über%20uns.md'],
    ['widget.md', 'missing-page', './widgets.mdx'],
    ['/guide/hear', 'missing-page', '/guide/here'],
    ['/nothing/like/it', 'missing-page', undefined],
    ['_shared.md', 'missing-page', undefined],
    ['/content/guide/_shared.md#shared-part', 'missing-page', undefined],
    ['gone.png', 'missing-page', undefined],
    ['/gone.pdf', 'missing-page', undefined],
    ['README.md#strat', 'missing-anchor', 'README.md#start'],
    ['#constructor', 'missing-anchor', undefined],
    ['#100%', 'missing-anchor', undefined],
  ])('%s is a %s', async (url, rule, suggestion) => {
    const { problem } = (await resolver())(url)
    expect([problem.rule, problem.suggestion]).toEqual([rule, suggestion])
  })

  test('follows base and trailingSlash, and paths outside the base are not judged', async () => {
    const resolve = await resolver({ base: '/docs/', trailingSlash: true })
    expect(resolve('../Über uns.md?x#größe')).toEqual({ url: '/docs/uber-uns/?x#grosse' })
    expect(resolve('../c-sharp/')).toEqual({ url: '/docs/guide/c-sharp/' })
    expect(resolve('/pricing')).toEqual({ url: '/pricing' })
    expect(resolve('/docs/pricing').problem.rule).toBe('missing-page')
  })

  test('is left alone if ignoreLinks or the framework has it', async () => {
    const resolve = await resolver(
      { ignoreLinks: ['/api/**', '#L*'] },
      { hasPath: (path) => path === '/shop' },
    )
    for (const url of ['/api/v1/users#get', '#L10', '/shop/']) expect(resolve(url)).toEqual({ url })
    expect(resolve('/other').problem.rule).toBe('missing-page')
  })
})

test('every kind of link is checked at its place, and code is not', async () => {
  const markdown = [
    '---',
    'title: A',
    '---',
    '😀 [a](x.md) `[b](x.md)`',
    '',
    '[c]: <y z.md>',
    '',
    '<p>',
    '  <a href="w.md">d</a></p>',
    '',
    '```',
    '[e](x.md)',
    '```',
    '<!-- <a href="x.md"> -->',
  ]
  const { problems } = await load({
    'a.md': markdown.join('\r\n'),
    'b.mdx': '\n<Card href="v.md" /> <a href={url}>x</a>',
  })
  expect(problems.map(({ file, line, column, severity }) => `${file}:${line}:${column} ${severity}`)).toEqual(
    [
      'content/a.md:4:4 warning',
      'content/a.md:6:1 warning',
      'content/a.md:9:11 warning',
      'content/b.mdx:2:1 warning',
    ],
  )
})

test.each([
  ['error', ['error']],
  ['off', []],
])('links: %s', async (links, severities) => {
  expect((await load({ 'a.md': '[x](b.md)' }, { links })).problems.map(({ severity }) => severity)).toEqual(
    severities,
  )
})

test('a link that works only through the lock is rewritten, with a warning', async () => {
  const site = history({ links: 'error' })
  const links = ['Old.md#install', '/old', 'New.md#install', 'New.md?q#tips', 'Old.md#tips']
  await site.publish({ 'Old.md': page({ Install: 1, Usage: 2, Tips: 3 }), 'b.md': page({ B: 4 }) })
  await site.publish({
    'Old.md': null,
    'New.md': page({ Setup: 1, Usage: 2 }),
    'b.md': page({ B: 4, Tips: 3 }),
  })
  site.edit({ 'links.md': links.map((url) => `[x](${url})`).join('\n') })
  const { problems } = await loadSite({ root: site.root, links: 'error' })
  expect(problems.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(
    links.map(() => 'outdated-link warning'),
  )
  expect(problems.map(({ suggestion }) => suggestion)).toEqual([
    '/new#setup',
    '/new',
    '/new#setup',
    '/b?q#tips',
    '/b#tips',
  ])
})

test("a link to a heading's GitHub anchor outlives a rewording and a move", async () => {
  const site = history()
  await site.publish({ 'a.md': page({ Größe: 1, 'Q&A': 2, Über: 3, Rest: 4 }), 'b.md': page({ B: 5 }) })
  const {
    site: { problems },
  } = await site.publish({
    'a.md': page({ Maße: 1, 'Q&A': 2, Rest: 4 }),
    'b.md': page({ B: 5, Über: 3 }),
    'links.md': '[a](a.md#größe) [b](a.md#über) [c](a.md#größer)',
  })
  expect(problems.map(({ rule, suggestion }) => [rule, suggestion])).toEqual([
    ['outdated-link', '/a#masse'],
    ['outdated-link', '/b#uber'],
    ['missing-anchor', undefined],
  ])
})

test('a link to a repeat keeps its section when the lock numbers them otherwise than GitHub', async () => {
  const project = history()
  await project.publish({ 'a.md': page({ Example: 1 }) })
  const { site } = await project.publish({
    'a.md': page([
      ['Example', 2],
      ['Example', 1],
    ]),
  })
  const { resolveLink, headings } = site.page(join(project.root, 'content/a.md'))
  expect(resolveLink('a.md#example')).toEqual({ url: `/a#${headings[1].id}` })
})

test('an id that is itself percent-encoded is found as an alias, and after a move', async () => {
  const project = history()
  await project.publish({ 'a.md': page({ 'A {#caf%C3%A9}': 1, 'B {#th%C3%A9}': 2 }), 'b.md': page({ C: 3 }) })
  const { site } = await project.publish({ 'a.md': page({ A: 1 }), 'b.md': page({ C: 3, B: 2 }) })
  const { resolveLink } = site.page(join(project.root, 'content/a.md'))
  expect(['#caf%C3%A9', '#th%C3%A9'].map((url) => resolveLink(url).url)).toEqual(['#a', '/b#b'])
})

test('attribute lists are read in MDX', async () => {
  const { manifest, problems } = await load({
    'a.mdx': '## A {#x .wide}\n## B {: #y }\n## C { #z }\n## D {1}',
  })
  expect([manifest.routes[0].headings.map(({ id }) => id), problems]).toEqual([['x', 'y', 'z', 'd'], []])
})
