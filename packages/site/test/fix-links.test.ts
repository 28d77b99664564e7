import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { fixLinks } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { history, page } from './content.ts'

/** The bytes of a file in `blog` after its links are mended. A page, a heading and a section have moved. */
async function mended(text, name = 'post.md', options = {}) {
  const site = history(options)
  await site.publish({
    'guide/Old (1).md': page({ Install: 1, Use: 2 }),
    'faq.md': page({ Why: 3, How: 4, When: 5 }),
    'guide/more.md': page({ More: 6 }),
  })
  const { site: moved } = await site.publish({
    'guide/Old (1).md': null,
    'manual/Über uns.md': page({ 'Größe & Form': 1, Use: 2 }),
    'faq.md': page({ 'Why not': 3, When: 5 }),
    'guide/more.md': page({ More: 6, How: 4 }),
    [`blog/${name}`]: text,
  })
  await fixLinks(moved.linkFixes, { root: site.root })
  const after = await loadSite({ root: site.root, ...options })
  expect([after.linkFixes, after.problems.filter(({ rule }) => rule === 'outdated-link')]).toEqual([[], []])
  return readFileSync(join(site.root, 'content/blog', name))
}

test.each([
  ['[a](../guide/Old%20(1).md)', '[a](../manual/Über%20uns.md)'],
  ['[a](<../guide/Old (1).md#use> "Title")', '[a](<../manual/Über uns.md#use> "Title")'],
  ['[a](../guide/Old%20\\(1\\).md#install)', '[a](../manual/Über%20uns.md#größe--form)'],
  ['[a](<../guide/Old (1)>)', '[a](<../manual/Über uns>)'],
  ['[a](/guide/Old%20(1).md)', '[a](/manual/Über%20uns.md)'],
  ['[a](/guide/old-1?x=1#install)', '[a](/manual/uber-uns?x=1#grosse-and-form)'],
  ['[a](../guide/old-1)', '[a](../manual/uber-uns)'],
  ['[a](../faq.md#why)', '[a](../faq.md#why-not)'],
  ['[a](/faq/#why)', '[a](/faq/#why-not)'],
  ['[a](../faq.md#how)', '[a](../guide/more.md#how)'],
  ['[a]\n\n[a]:\n  /faq#why  "Title"', '[a]\n\n[a]:\n  /faq#why-not  "Title"'],
  ['> [a\n> b](\n> /faq#why)', '> [a\n> b](\n> /faq#why-not)'],
  ['[![/faq#why](/faq#why)](/faq#why)', '[![/faq#why](/faq#why)](/faq#why-not)'],
  ['| a |\n| - |\n| [a](/faq#why)[b](/faq#why) |', '| a |\n| - |\n| [a](/faq#why-not)[b](/faq#why-not) |'],
  ["- <div>\n  <a HREF = '/faq?a&amp;b#why'>", "- <div>\n  <a HREF = '/faq?a&amp;b#why-not'>"],
  ['See <a href=/faq#why>a</a> and [b](/faq#why).', 'See <a href=/faq#why-not>a</a> and [b](/faq#why-not).'],
  [
    '<a id=a href=../faq.md#how>\n\n`<a href=/faq#why>`',
    '<a id=a href=../guide/more.md#how>\n\n`<a href=/faq#why>`',
  ],
  ['<p>😀 <a href=/faq#why data-href=/faq#why>', '<p>😀 <a href=/faq#why-not data-href=/faq#why>'],
])('%j becomes %j', async (before, after) => expect(String(await mended(before))).toBe(after))

test('JSX is mended too', async () => {
  const text = (id) =>
    `## A {#a}\n\n<Card\n  href="/faq#${id}" />\n\n<a href={'/faq#${id}'}>x</a> <a href={\`/faq#${id}\`}>y</a>\n`
  expect(String(await mended(text('why'), 'post.mdx'))).toBe(text('why-not'))
})

test('code, comments, front matter and mere suggestions stay', async () => {
  const link = '[a](/faq#why)'
  const others = `---\nnote: "${link}"\n---\n\`${link}\`\n\n    ${link}\n\n<!-- <a href="/faq#why"> -->\n\n\\${link} [b](/fqa) [c](/faq#wen)\n\n`
  expect(String(await mended(others + link))).toBe(`${others}[a](/faq#why-not)`)
})

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s keeps its encoding and its mixed line ends', async (_, encode) => {
  const text = (id) => `---\r\ntitle: Größe\r\n---\r\n\r\n😀 [a](/faq#${id})\n\r[b](\r\n/faq#${id})`
  expect(await mended(encode(text('why')))).toEqual(encode(text('why-not')))
})

test('a relative route stays one with trailing slashes', async () => {
  const text = await mended('[a](../../guide/old-1/#use)', 'post.md', { trailingSlash: true })
  expect(String(text)).toBe('[a](../../manual/uber-uns/#use)')
})

test('a link within a page becomes a link to a file once its section has left', async () => {
  const site = history()
  const links = (why, how) => `[a](${why}) [b](${how})\n\n`
  await site.publish({ 'faq.md': page({ Why: 3, How: 4, When: 5 }), 'more.md': page({ More: 6 }) })
  const rest = page({ 'Why not': 3, When: 5 })
  const next = await site.publish({
    'faq.md': links('#why', '#how') + rest,
    'more.md': page({ More: 6, How: 4 }),
  })
  await fixLinks(next.site.linkFixes, { root: site.root })
  expect(readFileSync(join(site.root, 'content/faq.md'), 'utf8')).toBe(
    links('#why-not', './more.md#how') + rest,
  )
})
