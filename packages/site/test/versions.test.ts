// An old URL stays in its version and its language.
import { expect, test } from 'vitest'
import { builtHistory, html } from './built.ts'
import { history, load, page, prose, summaryOf } from './content.ts'

const COMMON = { intro: { About: 1 }, faq: { Why: 2 }, config: { Keys: 3 }, deploy: { Hosts: 4 } }
const INSTALL = { Linux: 5, Windows: 6 }

/** The same built pages in several folders. */
const built = (folders, pages) =>
  Object.fromEntries(
    folders.flatMap((folder) =>
      Object.entries({ ...COMMON, ...pages }).map(([name, sections]) => [
        `${folder}/${name}.html`,
        html(name in COMMON ? name : 'Install', sections),
      ]),
    ),
  )
const written = (folders, pages, frontmatter) =>
  Object.fromEntries(
    folders.flatMap((folder) =>
      Object.entries({ ...COMMON, ...pages }).map(([name, sections]) => [
        `${folder}${name}.md`,
        page(sections, frontmatter),
      ]),
    ),
  )
const noindex = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      name,
      text.replace('<title>', '<meta name="robots" content="noindex"><title>'),
    ]),
  )

async function keep(...builds) {
  const site = builtHistory()
  let result = {}
  for (const files of builds) result = await site.keep({ 'index.html': html('Home', { Hi: 0 }), ...files })
  return result
}

test('a page that is renamed while a release is archived stays in the current version', async () => {
  const result = await keep(built(['docs'], { install: INSTALL }), {
    ...built(['docs/1.0'], { install: INSTALL }),
    ...built(['docs'], { setup: { ...INSTALL, Mac: 7 } }),
  })
  expect([result.redirects, result.moved]).toEqual([{ '/docs/install.html': '/docs/setup.html' }, {}])
  expect(result.versions).toEqual(['/docs/1.0/', '/docs/'])
})

test('a dropped version that holds the languages leads to the next one in the same language', async () => {
  const result = await keep(
    built(['v1/en', 'v1/de', 'v2/en', 'v2/de'], { install: INSTALL }),
    built(['v2/en', 'v2/de'], { setup: INSTALL }),
  )
  expect(result.redirects).toMatchObject({
    '/v1/de/faq.html': '/v2/de/faq.html',
    '/v1/de/install.html': '/v2/de/setup.html',
    '/v1/en/install.html': '/v2/en/setup.html',
  })
})

test('what is removed from the current version does not lead to the archive', async () => {
  const result = await keep(built(['docs'], { install: INSTALL }), {
    ...built(['docs/1.0'], { install: INSTALL }),
    ...built(['docs']),
  })
  expect([result.redirects, result.moved, result.rules]).toEqual([{}, {}, ['removed-page']])
})

test('a page that is renamed in several versions at once stays in each', async () => {
  const { redirects } = await keep(built(['v1', 'v2', 'latest'], { install: INSTALL }), {
    ...built(['v1'], { install: INSTALL }),
    ...built(['v2', 'v3', 'latest'], { setup: INSTALL }),
  })
  expect(redirects).toEqual({
    '/latest/install.html': '/latest/setup.html',
    '/v2/install.html': '/v2/setup.html',
  })
})

test('a dropped version leads to the nearest newer one that has the page or section, else the nearest older', async () => {
  const left = {
    ...built(['1.x'], { install: INSTALL, legacy: { Old: 8 } }),
    ...built(['9.x'], { install: { Linux: 5 } }),
    ...built(['10.x'], { install: INSTALL, later: { New: 9 } }),
    ...built(['next'], { install: INSTALL, legacy: { Old: 8 } }),
  }
  const { redirects, moved } = await keep(
    { ...left, ...built(['2.x'], { install: INSTALL, legacy: { Old: 8 }, later: { New: 9 } }) },
    left,
  )
  expect(redirects).toMatchObject({
    '/2.x/faq.html': '/9.x/faq.html',
    '/2.x/install.html': '/9.x/install.html',
    '/2.x/later.html': '/10.x/later.html',
    '/2.x/legacy.html': '/1.x/legacy.html',
  })
  expect(moved).toEqual({ '/9.x/install.html#windows': '/10.x/install.html#windows' })
})

test('the URLs of a dropped version move on when its heir is dropped too', async () => {
  const { redirects, rules } = await keep(built(['v1', 'v2']), built(['v2', 'v3']), built(['v3']))
  expect([redirects['/v1/faq.html'], redirects['/v2/faq.html'], rules]).toEqual([
    '/v3/faq.html',
    '/v3/faq.html',
    [],
  ])
})

test('a version that says noindex is the last choice', async () => {
  const left = { ...noindex(built(['v2'])), ...built(['v3']) }
  expect((await keep({ ...built(['v1']), ...left }, left)).redirects['/v1/faq.html']).toBe('/v3/faq.html')
})

test('a hidden copy does not beat the real page', async () => {
  const kites = html('Kites', { Frame: 1, Sail: 2 })
  const result = await keep(
    { 'old.html': kites, 'kites.html': kites },
    { 'kites.html': kites, ...noindex({ 'dev/kites.html': kites }) },
  )
  expect(result.redirects).toEqual({ '/old.html': '/kites.html' })
})

test('pages follow when versions are introduced, given up, or moved to another folder', async () => {
  const faqOf = async (before, after) =>
    (await keep(built(before), built(after))).redirects[`/${before[0]}/faq.html`]
  expect(await faqOf(['docs'], ['docs/dev', 'docs/stable', 'docs/v1'])).toBe('/docs/stable/faq.html')
  expect(await faqOf(['docs/latest', 'docs/v1'], ['docs', 'docs/v1'])).toBe('/docs/faq.html')
  expect(await faqOf(['docs/v1', 'docs/v2'], ['manual/v1', 'manual/v2'])).toBe('/manual/v1/faq.html')
  expect(await faqOf(['v1', 'v2'], ['legacy', 'v2'])).toBe('/legacy/faq.html')
})

test('a version is recognised by its text where all of its pages have other names', async () => {
  const renamed = Object.fromEntries(
    Object.entries(built(['docs'])).map(([name, text]) => [name.replace('docs/', 'docs/guide/the-'), text]),
  )
  expect((await keep({ ...built(['docs/19.x']), ...renamed })).versions).toEqual(['/docs/19.x/', '/docs/'])
  expect(
    (await keep({ ...built(['docs/19.x']), ...renamed }, renamed)).redirects['/docs/19.x/faq.html'],
  ).toBe('/docs/guide/the-faq.html')
})

test('a major version is recognised that kept the text of only a quarter of its pages', async () => {
  const topics = Array.from({ length: 40 }, (_, index) => index)
  const files = topics.flatMap((index) => [
    [`topic-${index}.md`, page({ About: `old ${index}` })],
    [`next/guide-${index}.md`, page({ About: index < 10 ? `old ${index}` : `new ${index}` })],
  ])
  expect((await load(Object.fromEntries(files), { versions: true })).versions).toEqual(['/', '/next/'])
})

test('a number with a word such as `next` is an unreleased version, and leads to its release', async () => {
  const before = built(['12.x', '13.x-next'])
  expect((await keep(before)).versions).toEqual(['/12.x/', '/13.x-next/'])
  const { redirects } = await keep(before, built(['12.x', '13.x', '14.x-canary']))
  expect(redirects['/13.x-next/faq.html']).toBe('/13.x/faq.html')
})

test('a page can leave the versions for the rest of the site', async () => {
  const { redirects } = await keep(
    { ...built(['v1']), ...built(['v2'], { install: INSTALL }) },
    { ...built(['v1', 'v2']), 'install.html': html('Install', INSTALL) },
  )
  expect(redirects).toEqual({ '/v2/install.html': '/install.html' })
})

test('folders that only look like versions are none', async () => {
  const chapter = (number) => ({
    intro: { About: `a${number}` },
    faq: { Why: `b${number}` },
    config: { Keys: `c${number}` },
    deploy: { Hosts: `d${number}` },
  })
  const files = {
    ...built(['2023', '2024', 'v8-engine']),
    ...built(['1'], chapter(1)),
    ...built(['2'], chapter(2)),
  }
  const moved = html('Install', INSTALL)
  const result = await keep(
    { ...files, '2023/a.html': moved, '1/b.html': html('B', { B: 9 }) },
    { ...files, '2024/a.html': moved, '2/b.html': html('B', { B: 9 }) },
  )
  expect([result.versions, result.redirects]).toEqual([
    [],
    { '/1/b.html': '/2/b.html', '/2023/a.html': '/2024/a.html' },
  ])
})

test('an old URL stays in its language, also beside untranslated copies and versions', async () => {
  const renamed = await keep(built(['docs'], { install: INSTALL }), {
    ...built(['docs'], { setup: { ...INSTALL, Mac: 7 } }),
    ...built(['de/docs'], { install: INSTALL }),
  })
  expect(renamed.redirects).toEqual({ '/docs/install.html': '/docs/setup.html' })
  const dropped = await keep(built(['en/v1', 'en/v2', 'de/v1', 'de/v2']), built(['en/v2', 'de/v2']))
  expect(dropped.redirects).toMatchObject({
    '/de/v1/faq.html': '/de/v2/faq.html',
    '/en/v1/faq.html': '/en/v2/faq.html',
  })
})

test('a language follows to a folder of another name', async () => {
  const chinese = { intro: { About: 11 }, faq: { Why: 12 }, config: { Keys: 13 }, deploy: { Hosts: 14 } }
  const { redirects } = await keep(
    { ...built(['en']), ...built(['zh'], chinese) },
    { ...built(['en']), ...built(['zh-cn'], chinese) },
  )
  expect(redirects['/zh/faq.html']).toBe('/zh-cn/faq.html')
})

const MENU = {
  ...written(['v1/'], { install: { Linux: 5, Proxy: 8 } }),
  ...written(['v2/'], { install: { 'On Linux': 5, Proxy: 8 } }),
  ...written([''], { setup: { 'Linux and BSD': 5 }, faq: { Why: 2, Proxy: 8 } }),
}

test('with `versions`, each version answers to the paths and anchors of the others, with no lock too', async () => {
  const site = await load(MENU, { versions: true })
  expect(site.versions).toEqual(['/v1/', '/v2/', '/'])
  const { redirects, moved, ids } = summaryOf(site)
  expect(redirects).toEqual({ '/install': '/setup', '/v1/setup': '/v1/install', '/v2/setup': '/v2/install' })
  expect(moved).toEqual({
    '/setup#proxy': '/faq#proxy',
    '/v1/faq#proxy': '/v1/install#proxy',
    '/v2/faq#proxy': '/v2/install#proxy',
  })
  expect([ids['/v1/install'][0], ids['/setup'][0]]).toEqual([
    'linux linux-and-bsd on-linux',
    'linux-and-bsd linux on-linux',
  ])
})

test('without the option nothing is added, and with it a second build changes nothing', async () => {
  const plain = await history().publish(MENU)
  expect([plain.redirects, plain.moved, plain.ids['/setup']]).toEqual([{}, {}, ['linux-and-bsd']])
  const project = history({ versions: true })
  const { redirects, moved, ids } = await project.publish(MENU)
  expect(await project.publish()).toMatchObject({ redirects, moved, ids, changed: false, rules: [] })
  expect((await project.publish({}, { lock: 'frozen' })).rules).toEqual([])
})

test('with `versions`, `keep` adds the other ids and changes none', async () => {
  const site = builtHistory({ versions: true })
  const { redirects } = await site.keep({
    ...built(['v1'], { install: { Linux: 5 } }),
    ...built(['v2'], { setup: { 'On Linux': 5 } }),
  })
  expect(redirects).toEqual({ '/v1/setup.html': '/v1/install.html', '/v2/install.html': '/v2/setup.html' })
  expect(site.read('v1/install.html')).toContain(
    '<h2 id="linux"><span data-permaslug-keep id="on-linux"></span>',
  )
})

test('with `versions`, a part that was split off a section leads back to that section', async () => {
  const { redirects, ids } = summaryOf(
    await load(
      {
        ...written(['v1/', 'v2/']),
        'v1/install.md': `## Linux\n\n${prose(5)}\n\n${prose(8)}\n`,
        'v2/install.md': page({ Linux: 5, 'Behind a proxy': 8 }),
      },
      { versions: true },
    ),
  )
  expect([redirects, ids['/v1/install']]).toEqual([{}, ['linux behind-a-proxy']])
})

test('with `versions`, an example that a version lacks does not lead to the example of another subject', async () => {
  const upload = [
    ['Upload', 5],
    ['### Example', 6],
  ]
  const both = page([['Delete', 7], ['### Example {#delete-example}', 8], ...upload])
  const { ids } = summaryOf(
    await load(
      { ...written(['v1/', 'v2/', 'v3/']), 'v1/api.md': both, 'v2/api.md': page(upload), 'v3/api.md': both },
      { versions: true },
    ),
  )
  expect(ids['/v2/api']).toEqual(['upload', 'example'])
})
