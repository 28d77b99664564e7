import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { build, hrefs, makeAstroProject, runCommand } from '../../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { inFolder, PROCESSORS } from './sites.ts'
import { POSTS, section, THEME, themeCollections, themeConfig } from './theme.ts'

const idsIn = (html) => [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id)

for (const processor of PROCESSORS) {
  browserTest(`with ${processor}, one line keeps every URL of a theme`, async () => {
    const root = makeAstroProject({ ...THEME, ...themeConfig(processor, '') })
    const read = (file) => readFileSync(join(root, file), 'utf8')
    const stock = await build(root)
    expect(stock.code, stock.log).toBe(0)
    const published = new Map(stock.pages().map((path) => [path, idsIn(stock.html(path))]))
    const feed = read('dist/feed.xml')

    writeFiles(root, themeConfig(processor, 'permaslug({ lock: true })'))
    const first = await build(root)
    expect(first.pages(), first.log).toEqual([...published.keys()])
    for (const [path, ids] of published)
      expect(idsIn(first.html(path)), path).toEqual(expect.arrayContaining(ids))
    expect(read('dist/feed.xml')).toBe(feed)
    for (const file of readdirSync(join(root, 'dist'), { recursive: true }).filter((name) =>
      name.includes('.'),
    ))
      expect(read(`dist/${file}`), file).not.toMatch(/permaslug/i)
    expect(hrefs(first.html('2026/links')).slice(1, 7)).toEqual([
      '/p_read_me/#step-1',
      '/posts/v12/#grosse',
      '/n/1/',
      '/about/',
      '/tags/sums/#comments',
      '/2026/maths/#area-of-r',
    ])
    expect(hrefs(first.html('posts/v12'))).toEqual(['/', '/posts/trip/', '/n/1/'])
    expect(first.problems, first.log).toEqual([
      'data/dated/links.md:14:1 missing-page',
      'data/dated/links.md:14:17 missing-page',
      'data/dated/links.md:14:34 missing-anchor',
    ])
    const { pages } = JSON.parse(read('permaslug.lock.json'))
    expect(Object.fromEntries(pages.map(({ path, file }) => [path, file]))).toEqual({
      '/': undefined,
      '/2026/links/': 'data/dated/links.md',
      '/2026/maths/': 'data/dated/Maths.md',
      '/about/': 'src/pages/about.md',
      '/n/1/': 'data/notes/one.md',
      '/notes/': undefined,
      '/p_read_me/': 'data/flat/deep/Read Me.md',
      '/posts/trip/': 'data/nested/trip.md',
      '/posts/v12/': 'data/nested/_releases/v1.2.mdx',
      '/tags/sums/': undefined,
    })

    writeFiles(root, {
      'src/pages/about.md': null,
      'src/pages/who.md': THEME['src/pages/about.md'],
      'src/pages/index.astro': THEME['src/pages/index.astro'].replace('"why">Why', '"reasons">Reasons'),
      ...inFolder('data', {
        'dated/Maths.md': POSTS.maths('Circles').replace('2026', '2025').replace('Größe', 'Weight'),
        'flat/deep/Read Me.md': POSTS.readMe.replace('## Step', `${section('Step', 'new')}## Step`),
        'nested/_releases/v1.2.mdx': POSTS.release(''),
        'nested/trip.md': null,
        'nested/2026/Über.md': POSTS.trip + section('Travels', 'travel'),
        'part.md': THEME['data/part.md'].replace('trip.md', '2026/Über.md'),
      }),
    })
    const origin = await serve(join(root, 'dist'))
    const { page } = await openPage()
    const expectLandings = async (landings) => {
      for (const [url, path, start] of landings) {
        await page.goto('about:blank')
        await page.goto(origin + url, { waitUntil: 'commit' })
        await page.waitForURL(({ pathname }) => decodeURI(pathname) === path)
        expect(await page.locator(':is(h2:target, h2:has(:target)) + p').textContent(), url).toContain(start)
      }
    }
    const second = await build(root)
    expect(second.problems.map((line) => line.split(' ')[1]).sort(), second.log).toEqual([
      'missing-anchor',
      'missing-page',
      'missing-page',
      'outdated-link',
      'outdated-link',
    ])
    expect(second.log).toContain('/posts/trip/ -> /posts/2026/über/')
    // This page came from Astro's cache.
    expect(hrefs(second.html('2026/links')).slice(4, 7)).toEqual([
      '/who/',
      '/tags/sums/#comments',
      '/2025/maths/#circles',
    ])
    expect(idsIn(second.html('2025/maths'))).toContain('area-of-r')
    const [, formula, time] = published.get('/2026/maths')
    const landings = [
      [`/2026/maths/#${formula}`, '/2025/maths/', 'area0'],
      [`/2026/maths/#${time}`, '/2025/maths/', 'meet0'],
      ['/2026/maths/#größe', '/2025/maths/', 'size0'],
      ['/about/#team', '/who/', 'team0'],
      ['/#why', '/', 'why0'],
    ]
    await expectLandings([
      ...landings,
      ['/p_read_me/#step', '/p_read_me/', 'first0'],
      ['/p_read_me/#step-1', '/p_read_me/', 'second0'],
      ['/posts/trip/#day-one', '/posts/2026/über/', 'day0'],
      ['/posts/v12/#travels', '/posts/2026/über/', 'travel0'],
    ])

    for (const [loaders, path, other] of [
      ['@permaslug/astro/loader', '/posts/2026/uber/', '/posts/2026/über/'],
      ['astro/loaders', '/posts/2026/über/', '/posts/2026/uber/'],
    ].slice(0, processor === 'satteri' ? 2 : 0)) {
      writeFiles(root, themeCollections(loaders))
      const { log, problems } = await build(root)
      expect(
        problems.filter((line) => line.includes('removed')),
        log,
      ).toEqual([])
      await expectLandings([
        ...landings,
        ['/posts/trip/#day-one', path, 'day0'],
        [`${other}#day-one`, path, 'day0'],
      ])
    }

    // The command cannot see these pages, and must not take them for removed.
    const lock = read('permaslug.lock.json')
    expect(await runCommand(root, 'lock')).toMatchObject({
      code: 0,
      problems: [],
    })
    expect(read('permaslug.lock.json')).toBe(lock)
  })
}
