import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite, lockFromBuilt } from '@permaslug/site'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { article, builtHistory, html, THEMES } from './built.ts'
import { history, page, prose } from './content.ts'

async function sectionsOf(content) {
  const site = builtHistory()
  await site.keep({ 'index.html': THEMES.main(content) })
  return site.lock().pages[0].anchors
}

test.each([
  ['on it', '<h2 id="x">Tea <code>time</code></h2>'],
  ['on an empty anchor in it', '<h2><a name="x"></a>Tea time</h2>'],
  ['on an anchor just before it', '<p><a id="x"></a></p>\n<h2>Tea time</h2>'],
  [
    'on the section that it opens',
    '<section id="x"><h2>Tea time<a class="headerlink" href="#x">¶</a></h2></section>',
  ],
  ['on a box that is a section', '<div class="section" id="x"><h2>Tea time</h2></div>'],
  ['beside a permalink', '<h2 id="x"><a href="#x">#</a> Tea time <a href="#x">link</a></h2>'],
  ['with a link around its text', '<h2 id="x"><a href="#x">Tea <em>time</em></a></h2>'],
  ['with a hidden label', '<h2 id=x>Tea time<a href=#x>&#8203;</a><span class="sr-only">Section</span></h2>'],
])('a heading is a section with its id %s', async (_, content) => {
  expect((await sectionsOf(content)).slice(1)).toMatchObject([{ id: 'x', depth: 2, text: 'Tea time' }])
})

test('menus, tables of contents, footers, scripts and styles never reach a fingerprint', async () => {
  const [first, second, noise] = [prose(1), prose(2), prose('noise')]
  const clutter = `<nav><h2 id="toc">On this page</h2>${noise}</nav><ul><li><a href="#x">${noise}</a></ul><div class="toc">${noise}</div><script>${noise}</script><style>${noise}</style><footer>${noise}</footer>`
  const content = (extra) => `<h2 id="x">X</h2><p>${first}</p>${extra}<p>${second}</p>`
  expect(await sectionsOf(content(clutter))).toEqual(await sectionsOf(content('')))
})

test('what only looks like <main> in a script, a comment or an attribute is not the content', async () => {
  for (const decoy of [
    '<script>"<main><h2 id=no>No</h2>"</script>',
    '<!-- <main><h2 id=no>No</h2> -->',
    '<p title="<main><h2 id=no>No</h2>">',
  ]) {
    const site = builtHistory()
    await site.keep({ 'index.html': html('Home', { Yes: 1 }).replace('<nav>', `${decoy}<nav>`) })
    expect(
      site.lock().pages[0].anchors.map(({ id }) => id),
      decoy,
    ).toEqual(['', 'yes'])
  }
})

test('with no <main>, a heading that most pages have among their own text is still content', async () => {
  const site = builtHistory()
  const pages = [1, 2, 3].map((n) => [
    `${n}.html`,
    THEMES.boxes(article(`Command ${n}`, { Options: n, License: 'same' })),
  ])
  await site.keep(Object.fromEntries(pages))
  expect(site.lock().pages[0].anchors.map(({ id }) => id)).toEqual(['', 'options', 'license'])
})

test('a hand-written anchor in a built page is kept when it goes', async () => {
  const site = builtHistory()
  const content = (anchor) => THEMES.main(`<h2 id="x">X</h2><p>${prose(1)}${anchor}${prose(2)}</p>`)
  await site.keep({ 'index.html': content('<a id="note"></a>') })
  await site.keep({ 'index.html': content('') })
  expect(site.read('index.html')).toContain('id="note"')
})

const MARKDOWN = `Intro with a [link](https://example.com/a/long/address "and a title") and ![a picture](p.png) in it.

## Café ${'Cafe\u0301'}

- A list with **strong**er words, \`inline_code\` &amp; an entity
- and <kbd>raw</kbd> HTML <!-- but no comment --> in a [reference][r] too

[r]: https://example.com/reference

## Code

\`\`\`js title="file name"
const kettle = boil(water, { until: 'hot' })
\`\`\`

| Tea | Time |
| --- | --- |
| 龙井茶 | two minutes |
`

test('both readers give the same fingerprints for the same text', async () => {
  const processor = unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeRaw)
    .use(rehypeSlug)
    .use(rehypeStringify)
  const fromHtml = await sectionsOf(String(await processor.process(MARKDOWN.normalize('NFC'))))
  const site = history()
  await site.publish({ 'index.md': MARKDOWN.normalize('NFD') })
  const prints = (anchors) => anchors.map(({ print }) => print)
  expect(prints(JSON.parse(site.lockText()).pages[0].anchors)).toEqual(prints(fromHtml))
  expect(prints(fromHtml)).not.toContain('')
})

test.each([false, true])(
  "the URLs of an old tool's build redirect to the pages made from Markdown (with a lock: %s)",
  async (hasLock) => {
    const site = history()
    const files = {
      'Guide.md': page({ 'Set up': 1, Use: 2 }, 'title: Guide'),
      'faq.md': page({ Why: 3 }, 'title: FAQ'),
    }
    if (hasLock) await site.publish(files)
    const old = {
      '2019/05/the_guide.html': html('Guide', { 'Set up': 1, Use: 2 }).replace('id="set-up"', 'id="Set_up"'),
      'questions/index.html': html('FAQ', { Why: 3 }),
      'help/index.html': '<meta http-equiv="refresh" content="0; url=/questions/">',
    }
    writeFiles(join(site.root, 'old'), old)
    site.edit(files)
    expect((await lockFromBuilt('old', { root: site.root, include: '**/*.md' })).changed).toBe(true)
    expect(readFileSync(join(site.root, 'old/questions/index.html'), 'utf8')).toBe(
      old['questions/index.html'],
    )
    expect((await loadSite({ root: site.root })).problems).toEqual([])
    expect(await site.publish()).toMatchObject({
      redirects: { '/2019/05/the_guide.html': '/guide', '/questions/': '/faq', '/help/': '/faq' },
      ids: { '/guide': ['set-up Set_up', 'use'] },
    })
  },
)
