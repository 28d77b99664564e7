export const PROCESSORS = ['satteri', 'unified']

/** `astro` is more of Astro's config, and `options` are ours; both as code. */
export function astroConfig({
  processor = 'satteri',
  options = '',
  astro = '',
  imports = '',
  integrations,
} = {}) {
  const isUnified = processor === 'unified'
  return {
    'astro.config.mjs': `
      import mdx from '@astrojs/mdx'
      import permaslug from '@permaslug/astro'
      ${isUnified ? "import * as remark from '@astrojs/markdown-remark'" : ''}
      ${imports}
      export default {
        markdown: { syntaxHighlight: false, ${isUnified ? 'processor: remark.unified?.()' : ''} },
        integrations: ${integrations ?? `[permaslug(${options}), mdx()]`},
        ${astro}
      }`,
  }
}

/** `loaders` has the code of each collection's loader. */
export function contentConfig(loaders) {
  const definitions = Object.entries(loaders).map(
    ([name, loader]) => `${name}: defineCollection({ loader: ${loader} })`,
  )
  return {
    'src/content.config.ts': `
      import { defineCollection } from 'astro:content'
      import { glob as astroGlob } from 'astro/loaders'
      import { generateId, glob } from '@permaslug/astro/loader'
      export const collections = { ${definitions.join(',\n')} }`,
  }
}

export const ourGlob = (base, pattern = "'**/*.{md,mdx}'") => `glob({ pattern: ${pattern}, base: '${base}' })`

/** The page for `[...id].astro`. It lists the headings that `render` gives. */
export function entryPage(collection, filter = '() => true') {
  return `---
import { getCollection, render } from 'astro:content'
export async function getStaticPaths() {
  const entries = await getCollection('${collection}', ${filter})
  return entries.map((entry) => ({ params: { id: entry.id === 'index' ? undefined : entry.id }, props: { entry } }))
}
const { Content, headings } = await render(Astro.props.entry)
---
<html><head><meta charset="utf-8" /></head><body data-toc={headings.map(({ slug }) => slug).join(' ')}><Content /></body></html>`
}

export const tocOf = (html) => /data-toc="([^"]*)"/.exec(html)[1].split(' ')

export function inFolder(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
}

export const inBlog = (files) => inFolder('src/content/blog', files)

/** A collection in the usual place, served under `/blog`. */
export function blog(files, config) {
  return {
    ...astroConfig(config),
    ...contentConfig({ blog: ourGlob('./src/content/blog') }),
    'src/pages/blog/[...id].astro': entryPage('blog'),
    ...inBlog(files),
  }
}

/** Enough words of its own for the lock to know a section again. */
export const prose = (topic) => Array.from({ length: 30 }, (_, index) => `${topic}${index}`).join(' ')
