// One site with the shapes that themes have. All of it is loaded and named by Astro.
import { inFolder, prose } from './sites.ts'

const post = (title, body, matter = '') =>
  `---\ntitle: ${title}\ndate: 2026-03-01\n${matter}\n---\n\n${body}\n`
export const section = (heading, topic) => `## ${heading}\n\n${prose(topic)}\n\n`

/** The comment in its menu is what a Svelte or Vue island leaves. */
const LAYOUT = `<html><head><meta charset="utf-8" /><title>{Astro.props.title} | Site</title></head>
<body><nav id="menu"><a href="/">Home</a><!--[--></nav><main><h1>{Astro.props.title}</h1><slot /><h2 id="comments">Comments</h2></main></body></html>`

/** A page for each entry. `params` is code, and the entries come through a function in another file. */
const pageOf = (collection, params) => `---
import { getEntry, render } from 'astro:content'
import Layout from '/src/Layout.astro'
import { all } from '/src/entries.js'
export const getStaticPaths = async () => (await all('${collection}')).map((entry) => ({ params: ${params}, props: { entry } }))
const { entry } = Astro.props
const { Content } = await render(entry)
const { Content: Author } = await render(await getEntry('authors', 'ann'))
---
<Layout title={entry.data.title}><Content /><aside><Author /></aside></Layout>`

const NOTES = `---
import { render } from 'astro:content'
import Layout from '/src/Layout.astro'
import { all } from '/src/entries.js'
const notes = await Promise.all((await all('notes')).map(render))
---
<Layout title="Notes">{notes.map(({ Content }) => <article><Content /></article>)}</Layout>`

const TAGS = `---
import Layout from '/src/Layout.astro'
import { all } from '/src/entries.js'
export const getStaticPaths = async () =>
  (await all('dated')).flatMap(({ data }) => data.tags ?? []).map((tag) => ({ params: { tag } }))
---
<Layout title={Astro.params.tag} />`

const FEED = `import { all } from '/src/entries.js'
export async function GET() {
  const items = (await all('notes')).map(({ rendered }) => rendered.html)
  const escaped = items.map((html) => html.replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;'))
  return new Response('<feed>' + escaped.join('') + JSON.stringify(items).replaceAll('<', '\\\\u003c') + '</feed>')
}`

/** Draws \`$x$\` as a maths plugin does, with more text than was written. */
const DRAW = "(text) => text.replace(/\\$(\\w+)\\$/g, '$1 squared $1')"
const PROCESSORS = {
  satteri: `import { satteri } from '@astrojs/markdown-satteri'
    const draw = ${DRAW}
    const maths = { name: 'maths', text: (node, context) => void (node.value.includes('$') && context.setProperty(node, 'value', draw(node.value))) }
    const processor = satteri({ features: { directive: true }, hastPlugins: [maths] })`,
  unified: `import { unified } from '@astrojs/markdown-remark'
    import directives from 'remark-directive'
    const draw = ${DRAW}
    const visit = (node) => (node.type === 'text' ? void (node.value = draw(node.value)) : node.children?.forEach(visit))
    const processor = unified({ remarkPlugins: [directives], rehypePlugins: [() => visit] })`,
}

export const themeConfig = (processor, integration) => ({
  'astro.config.mjs': `import mdx from '@astrojs/mdx'
    import permaslug from '@permaslug/astro'
    ${PROCESSORS[processor]}
    export default { markdown: { syntaxHighlight: false, processor }, integrations: [mdx(), ${integration}] }`,
})

export const themeCollections = (loaders = 'astro/loaders') => ({
  'src/content.config.ts': `import { defineCollection } from 'astro:content'
    import { glob } from '${loaders}'
    const names = ['dated', 'flat', 'nested', 'notes', 'authors']
    export const collections = Object.fromEntries(
      names.map((name) => [name, defineCollection({ loader: glob({ pattern: '**/*.{md,mdx}', base: 'data/' + name }) })]))`,
})

export const POSTS = {
  maths: (heading) =>
    post(
      'Maths',
      section(heading, 'area') + section('Meet at 10:30', 'meet') + section('Größe', 'size'),
      'tags: [sums]',
    ),
  links: post(
    'Links',
    `${section('All', 'link')}[a](../flat/deep/Read%20Me.md#step-1) [b](../nested/_releases/v1.2.mdx#größe) [c](../notes/one.md)
[d](../../src/pages/about.md) [e](/tags/sums/#comments) [f](./Maths.md#area-of-r-squared-r)

[g](./draft.md) [h](/tags/none/) [i](../notes/one.md#none)

[j](#!) <button data-code="<a href='./shown.md'>"></button><script>'<a href="./built.md">'</script>`,
  ),
  readMe: post('Read me', section('Step', 'first') + section('Step', 'second')),
  release: (more) =>
    post('Release', `import Part from '../../part.md'\n\n${section('Größe', 'big')}<Part />\n\n${more}`),
  trip: post('Trip', section('Day one', 'day')),
}

export const THEME = {
  ...themeCollections(),
  'src/Layout.astro': LAYOUT,
  'src/entries.js': `import { getCollection } from 'astro:content'
    export const all = async (name) => (await getCollection(name, ({ data }) => !data.draft)).sort((a, b) => a.id.localeCompare(b.id))`,
  ...inFolder('src/pages', {
    '[year]/[slug].astro': pageOf(
      'dated',
      '{ year: String(entry.data.date.getUTCFullYear()), slug: entry.id }',
    ),
    '[...post].astro': pageOf('flat', "{ post: 'p_' + entry.id.split('/').pop().replaceAll('-', '_') }"),
    'posts/[...path].astro': pageOf('nested', "{ path: entry.id.replace(/_\\w+\\//, '') }"),
    'n/[number].astro': pageOf('notes', '{ number: String(entry.data.number) }'),
    'notes.astro': NOTES,
    'tags/[tag].astro': TAGS,
    'feed.xml.js': FEED,
    'about.md': `# About\n\n${section('Team', 'team')}`,
    'index.astro': `<main><h1>Home</h1><h2 id="why">Why</h2><p>${prose('why')}</p></main>`,
  }),
  ...inFolder('data', {
    'dated/Maths.md': POSTS.maths('Area of $r$'),
    'dated/links.md': POSTS.links,
    'dated/draft.md': post('Draft', '', 'draft: true'),
    'flat/deep/Read Me.md': POSTS.readMe,
    'nested/_releases/v1.2.mdx': POSTS.release(section('Travels', 'travel')),
    'nested/trip.md': POSTS.trip,
    'notes/one.md': post('First note', section('Short', 'short'), 'number: 1'),
    'authors/ann.md': 'Ann wrote [a note](../notes/one.md).',
    'part.md': `${section('Shared', 'part')}[trip](./nested/trip.md)`,
  }),
}
