import { expect, test } from 'vitest'
import { build, headingIds, hrefs, makeAstroProject, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, inFolder, prose } from './sites.ts'

const inDocs = (files) => inFolder('src/content/docs', files)
const page = (body, matter = '') => `---\ntitle: Page\n${matter}\n---\n\n${body}`
const main = (html) => /<div class="sl-markdown-content">.*?<footer/s.exec(html)[0]

const CONTENT_CONFIG = {
  'src/content.config.ts': `
      import { defineCollection } from 'astro:content'
      import { docsLoader } from '@astrojs/starlight/loaders'
      import { docsSchema } from '@astrojs/starlight/schema'
      import { generateId } from '@permaslug/astro/loader'
      export const collections = { docs: defineCollection({ loader: docsLoader({ generateId }), schema: docsSchema() }) }`,
}

// The example covers Sätteri, and our integration before Starlight's.
test('under unified and after Starlight, a cached page follows the page that it links to', async () => {
  const starlight = `starlight({ title: 'Docs', pagefind: false, expressiveCode: false,
    locales: { root: { label: 'Deutsch', lang: 'de' }, dansk: { label: 'Dansk', lang: 'da' } } })`
  const root = makeAstroProject({
    ...astroConfig({
      processor: 'unified',
      imports: "import starlight from '@astrojs/starlight'",
      integrations: `[${starlight}, permaslug()]`,
    }),
    ...CONTENT_CONFIG,
    ...inDocs({
      'index.md': page(':::note\n[a](./Größe.mdx#über) [b](#_top) [untranslated](/dansk/groesse/)\n:::'),
      'Größe.mdx': page('## Über\n\n## Um 10:30 {#halb-elf}\n\n## Theme icons'),
      'dansk/Rødgrød.md': page('## Fløde'),
    }),
  })
  const first = await build(root)
  expect([first.code, first.problems], first.log).toEqual([0, []])
  expect(headingIds(main(first.html('groesse')))).toEqual(['ueber', 'halb-elf', 'theme-icons-1'])
  expect(hrefs(main(first.html('groesse')))).toEqual(['#ueber', '#halb-elf', '#theme-icons-1'])
  expect(hrefs(/<starlight-toc.*?<\/starlight-toc>/s.exec(first.html('dansk/roedgroed'))[0])).toEqual([
    '#_top',
    '#floede',
  ])
  expect(hrefs(main(first.html('index')))[0]).toBe('/groesse/#ueber')

  writeFiles(root, inDocs({ 'Größe.mdx': page('## Über', 'slug: masse') }))
  expect(hrefs(main((await build(root)).html('index')))[0]).toBe('/masse/#ueber')
})

test.each([
  ['root', ''],
  ['en', 'en/'],
])('with the main locale in %s, translations stay paired, and fallback pages move too', async (key, main) => {
  const starlight = `starlight({ title: 'Docs', pagefind: false, expressiveCode: false, defaultLocale: '${key}',
    locales: { ${key}: { label: 'English', lang: 'en' }, de: { label: 'Deutsch' } } })`
  const root = makeAstroProject({
    ...astroConfig({
      imports: "import starlight from '@astrojs/starlight'",
      integrations: `[${starlight}, permaslug({ lock: true })]`,
      astro: "base: '/docs'",
    }),
    ...CONTENT_CONFIG,
    ...inDocs({
      [`${main}Q&A.md`]: page('## Theme icons'),
      [`${main}alone.md`]: page(prose('alone')),
      [`${main}stays.md`]: page(`${prose('stay')} [a](/docs/de/alone/)`),
      'de/Q&A.md': page('## Größe\n\n[a](/docs/de/stays/)'),
      'de/stays.md': page(prose('bleib')),
    }),
  })
  const first = await build(root)
  expect([first.code, first.problems], first.log).toEqual([0, []])
  expect(first.html('de/q-and-a')).toContain('id="groesse"')

  writeFiles(
    root,
    inDocs({
      [`${main}alone.md`]: null,
      [`${main}moved.md`]: page(prose('alone')),
      'de/stays.md': null,
      'de/Übrig.md': page(prose('bleib')),
    }),
  )
  const second = await build(root)
  expect([second.code, second.problems], second.log).toEqual([
    0,
    [expect.stringMatching(/stays.md.* outdated-link/)],
  ])
  expect(second.html('de/stays')).toContain('<a href="/docs/de/moved/">a</a>')
  expect(second.html('de/alone')).toContain('data-to="/docs/de/moved/"')
  expect(second.html('de/stays')).toContain('stay0')
  expect(second.html('de/uebrig')).toContain('bleib0')
  expect(await runCommand(root, 'check', '--frozen')).toMatchObject({ code: 0 })
})
