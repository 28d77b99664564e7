import { expect, test } from 'vitest'
import { build, makeAstroProject } from '../../../test/support/astro.ts'
import { blog } from './sites.ts'

const TAG_PAGE = `---
export const prerender = true
export const getStaticPaths = () => [{ params: { tag: 'x' } }]
---
<p>Tag</p>`

/** The least that Astro takes for an adapter. */
const ADAPTER = `{ name: 'host', hooks: { 'astro:config:done': ({ setAdapter }) => setAdapter({
  name: 'host',
  entrypointResolution: 'auto',
  serverEntrypoint: new URL('./server.js', import.meta.url),
  supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' },
}) } }`

test('a link that fits a page with parameters is broken if Astro did not build it', async () => {
  const root = makeAstroProject({
    ...blog({ 'a.md': '[x](/tags/x/)\n[y](/tags/y/)' }),
    'src/pages/tags/[tag].astro': TAG_PAGE,
  })
  expect((await build(root)).problems).toEqual(['src/content/blog/a.md:2:1 missing-page'])
})

test('with an adapter, a prerendered page at an old path is not written over', async () => {
  const root = makeAstroProject({
    ...blog(
      { 'a.md': '---\naliases: [/tags/x, /old]\n---\n[y](/live/y/)' },
      { astro: `output: 'server', adapter: ${ADAPTER}` },
    ),
    'server.js': 'export {}',
    'src/pages/tags/[tag].astro': TAG_PAGE,
    'src/pages/live/[name].astro': '<p>On demand</p>',
  })
  const { code, log, html, pages, problems } = await build(root, 'dist/client')
  expect(code, log).toBe(0)
  expect(html('tags/x')).toContain('<p>Tag</p>')
  expect(pages()).toEqual(['/tags/x'])
  expect(problems).toEqual(['dist/client skipped-redirect'])
})
