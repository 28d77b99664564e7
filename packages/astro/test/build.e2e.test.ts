import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import permaslug from '@permaslug/astro'
import { describe, expect, test } from 'vitest'
import { build, headingIds, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, blog, inBlog, PROCESSORS, prose, tocOf } from './sites.ts'

const GUIDE = `## One {#a}
## Two {/* #b */}
## Three \\{#c}
## On {frontmatter.topic}

[size](./Über%20uns.md#größe) <a href="./北京.md">city</a>

\`\`\`md
## Shown {#as-typed}
\`\`\`
`

const FILES = {
  'C++.md':
    '[a](./Über%20uns.md?x=1#größe) [b](../../pages/about.md#team) [c](/logo.svg) [d](/tags/x/) [e](/feed.xml)',
  'C#.md': '[gone](./Gone.md) [typo](./Über%20uns.md#grose) [nowhere](/blog/nowhere/)',
  'v1.2.md': `## Kept\n\n${prose('kept')}\n\n## Travels\n\n${prose('travel')}`,
  'v12.md': `## Old words\n\n${prose('word')}`,
  'Über uns.md': `## Größe\n\n${prose('size')}\n\n## Own {#my--id}\n\n[up](#größe)`,
  '北京.md': '## 北京科技\n## 北京科技\n[a](./v12.md#old-words)',
  'guide/index.mdx': `---\ntopic: Cafés\n---\n${GUIDE.replaceAll('./', '../')}`,
}

const OTHERS = {
  'public/logo.svg': '<svg/>',
  'src/pages/about.md':
    '---\ntitle: About\n---\n\n## Équipe\n\n[a](#équipe) [b](../content/blog/Über%20uns.md#größe)\n\n[c](../content/blog/v12.md#none)',
  'src/pages/feed.xml.js': "export const GET = () => new Response('<feed/>')",
  'src/pages/tags/[tag].astro':
    "---\nexport const getStaticPaths = () => [{ params: { tag: 'x' } }]\n---\n<p>Tag</p>",
}

describe.each(PROCESSORS)('with %s', (processor) => {
  test('a site is named, linked and locked, and follows its changes with the cache in place', async () => {
    const astro = "site: 'https://example.com', redirects: { '/mine': '/about' }"
    const root = makeAstroProject({
      ...blog(FILES, { processor, astro, options: '{ lock: true }' }),
      ...OTHERS,
    })
    const first = await build(root)
    expect(first.code, first.log).toBe(0)
    expect(first.pages().filter((path) => path.startsWith('/blog'))).toEqual(
      ['bei-jing', 'c-plus-plus', 'c-sharp', 'guide', 'uber-uns', 'v1-2', 'v12'].map((id) => `/blog/${id}`),
    )
    const about = first.html('blog/uber-uns')
    expect(headingIds(about)).toEqual(['grosse', 'my--id'])
    expect(tocOf(about)).toEqual(['grosse', 'my--id'])
    expect(about).toContain('<span id="größe"></span>Größe</h2>')
    expect(hrefs(about)).toEqual(['#grosse'])
    expect(tocOf(first.html('blog/bei-jing'))).toEqual(['bei-jing-ke-ji', 'bei-jing-ke-ji-1'])
    expect(hrefs(first.html('blog/c-plus-plus'))).toEqual([
      '/blog/uber-uns/?x=1#grosse',
      '/about/#team',
      '/logo.svg',
      '/tags/x/',
      '/feed.xml',
    ])

    const guide = first.html('blog/guide')
    expect(tocOf(guide)).toEqual(['a', 'b', 'c', 'on-cafes'])
    expect(guide).toMatch(/>One<\/h2>.*>Two<\/h2>.*>Three<\/h2>.*## Shown \{#as-typed\}/s)
    expect(hrefs(guide)).toEqual(['/blog/uber-uns/#grosse', '/blog/bei-jing/'])
    expect(headingIds(first.html('about'))).toEqual(['equipe'])
    expect(hrefs(first.html('about'))).toEqual(['#equipe', '/blog/uber-uns/#grosse', '/blog/v12/#none'])
    expect(first.problems).toEqual([
      'src/content/blog/C#.md:1:1 missing-page',
      'src/content/blog/C#.md:1:19 missing-anchor',
      'src/content/blog/C#.md:1:49 missing-page',
      'src/content/blog/C++.md:1:32 missing-anchor',
      'src/pages/about.md:9:1 missing-anchor',
    ])
    expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toContain('"/blog/uber-uns/"')

    writeFiles(
      root,
      inBlog({
        'v1.2.md': `## Kept\n\n${prose('kept')}`,
        'v12.md': `## New phrase\n\n${prose('word')}\n\n## Travels\n\n${prose('travel')}`,
      }),
    )
    const second = await build(root)
    expect(second.log).not.toContain('Clearing content store')
    expect(hrefs(second.html('blog/bei-jing'))).toEqual(['/blog/v12/#new-phrase'])
    expect(second.html('blog/v12')).toContain(
      '<h2 id="new-phrase"><span data-permaslug-keep id="old-words"></span>New phrase</h2>',
    )
    expect(second.html('blog/v1-2')).toMatch(/<script [^>]*data-permaslug-moved=".*\/blog\/v12\/#travels/)

    const options = "{ slug: { separator: '_' }, headings: { autolink: 'wrap' } }"
    writeFiles(root, astroConfig({ processor, astro, options }))
    const third = await build(root)
    expect(hrefs(third.html('blog/c_plus_plus'))[0]).toBe('/blog/uber_uns/?x=1#grosse')
    expect(third.html('blog/uber-uns')).toContain(
      '<link rel="canonical" href="https://example.com/blog/uber_uns/">',
    )
    expect(third.html('blog/uber-uns')).toContain('location.hash')
    expect(third.html('mine')).toContain('url=/about')
    expect(tocOf(third.html('blog/bei_jing'))).toEqual(['bei_jing_ke_ji', 'bei_jing_ke_ji_1'])
    expect(third.html('blog/v12')).toMatch(
      /<h2 id="new_phrase">.*<a href="#new_phrase" class="heading-link">New phrase<\/a><\/h2>/,
    )
    expect(third.html('blog/guide')).toMatch(
      /class="heading-link">One<\/a><\/h2>.*class="heading-link">Two<\/a><\/h2>/s,
    )
  })
})

test('two files with one route fail the build, which names both once and writes no lock', async () => {
  const root = makeAstroProject(blog({ 'Über.md': 'a', 'uber.md': 'b' }, { options: '{ lock: true }' }))
  const { code, log, problems } = await build(root)
  expect(code).not.toBe(0)
  expect(problems).toEqual(['src/content/blog/Über.md route-collision'])
  expect(log).toContain('`src/content/blog/uber.md` and `src/content/blog/Über.md` both have the route')
  expect(() => readFileSync(join(root, 'permaslug.lock.json'))).toThrow('ENOENT')
})

test("with `links: 'error'` a broken link fails the build and writes no lock", async () => {
  const root = makeAstroProject({
    ...blog({ 'a.md': '[b](./b.md)' }),
    'permaslug.config.json': '{ "links": "error", "lock": true }',
  })
  const { code, problems } = await build(root)
  expect(code).not.toBe(0)
  expect(problems).toEqual(['src/content/blog/a.md:1:1 missing-page'])
  expect(() => readFileSync(join(root, 'permaslug.lock.json'))).toThrow('ENOENT')
})

test('a numeric `slug` is used as typed, and a missing dictionary is reported once', async () => {
  const japanese = '## 東京の天気'
  const root = makeAstroProject({
    ...blog({
      'a.md': `---\nslug: 1.10\n---\n${japanese}`,
      'b.mdx': `---\nslug: 007\n---\n${japanese}`,
      '東京の話.md': japanese,
    }),
    'src/pages/about.md': japanese,
  })
  const { pages, problems, log } = await build(root)
  expect(pages(), log).toEqual(expect.arrayContaining(['/blog/1.10', '/blog/007']))
  expect(problems).toEqual([expect.stringContaining('missing-dictionary')])
})

test.runIf(process.platform === 'linux')(
  'a failed write fails the build, and the lock stays whole',
  async () => {
    // From this hook on, no file may pass 4 kB, as on a disk that is nearly full.
    const fillDisk = `{ name: 'disk', hooks: { 'astro:build:done': () =>
    void execFileSync('prlimit', ['--fsize=4096', '--pid', String(process.pid)]) } }`
    const lock = '{ "version": 2, "pages": [] }'
    const text = Array.from({ length: 100 }, (_, index) => `## Part ${index}\n${prose('word')}`).join('\n')
    const root = makeAstroProject({
      ...blog(
        { 'a.md': text },
        {
          imports: "import { execFileSync } from 'node:child_process'",
          integrations: `[permaslug(), ${fillDisk}]`,
        },
      ),
      'permaslug.lock.json': lock,
    })
    const { code, log } = await build(root)
    expect([code, log]).toEqual([1, expect.stringMatching(/Cannot write .*permaslug.lock.json/)])
    expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(lock)
  },
)

test('an MDX heading takes its id on a site that has no lock', async () => {
  const { html, log } = await build(makeAstroProject(blog({ 'a.mdx': '## One {#own}' })))
  expect(headingIds(html('blog/a') ?? ''), log).toEqual(['own'])
})

test('an unknown option is refused where it is written', () => {
  expect(() => permaslug({ stripOrdre: true })).toThrow(/stripOrder/)
})
