import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, headingIds, makeAstroProject, runCommand, startDev } from '../../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { DE, EN, SHARED } from '../../site/test/translated-site.ts'
import { astroConfig, blog, contentConfig, inBlog, inFolder, tocOf } from './sites.ts'

const inDocs = (files) => inFolder('src/content/docs', files)
const titled = (...parts) => `---\ntitle: Kettle\n---\n\n${parts.join('')}`
const english = titled(EN.install, EN.run, EN.stop)

browserTest(
  "in Starlight, a link's anchor lands on the same section after its language is swapped",
  async () => {
    const starlight = `starlight({ title: 'Docs', pagefind: false,
    locales: { root: { label: 'English', lang: 'en' }, de: { label: 'Deutsch' } } })`
    const root = makeAstroProject({
      ...astroConfig({
        imports: "import starlight from '@astrojs/starlight'",
        integrations: `[permaslug({ sharedIds: 'en', lock: true }), ${starlight}]`,
      }),
      'src/content.config.ts': `
      import { defineCollection } from 'astro:content'
      import { docsLoader } from '@astrojs/starlight/loaders'
      import { docsSchema } from '@astrojs/starlight/schema'
      import { generateId } from '@permaslug/astro/loader'
      export const collections = { docs: defineCollection({ loader: docsLoader({ generateId }), schema: docsSchema() }) }`,
      ...inDocs({
        'index.md': titled(EN.run),
        'guide.md': english,
        'de/guide.mdx': titled('[a](#stop) [b](#einrichten)\n\n', DE.stop, DE.legal, DE.install),
      }),
    })
    const first = await build(root)
    expect([first.code, first.problems], first.log).toEqual([0, []])

    const [origin, { page }] = [await serve(join(root, 'dist')), await openPage()]
    const landing = async (url) => {
      await page.goto('about:blank')
      await page.goto(origin + url)
      return page.evaluate(() => document.querySelector(':target')?.closest('h2').textContent)
    }
    expect([await landing('/guide/#stop'), await landing('/de/guide/#stop')]).toEqual(['Stop', 'Anhalten'])
    expect([await landing('/de/guide/#einrichten'), await landing('/de/guide/#run')]).toEqual([
      'Einrichten',
      undefined,
    ])
    // The other way round: the link that a German reader copies from the table of contents.
    const copied = await page.locator('starlight-toc a', { hasText: 'Einrichten' }).getAttribute('href')
    expect(await landing(`/guide/${copied}`)).toBe('Install')

    // Astro has cached the translation, whose text is the same.
    writeFiles(root, inDocs({ 'guide.md': english.replace('## Install', '## Set up') }))
    const second = await build(root)
    expect([second.code, second.problems], second.log).toEqual([0, []])
    expect(headingIds(second.html('de/guide'))).toContain('set-up')
    for (const id of ['set-up', 'install', 'einrichten'])
      expect(await landing(`/de/guide/#${id}`)).toBe('Einrichten')
    const command = await runCommand(root, 'check', '--frozen')
    expect(command.code, command.log).toBe(0)
  },
)

const options = JSON.stringify(SHARED)
const posts = { 'en/a.md': EN.install + EN.run, 'de/a.md': DE.install + DE.run }

test('a dev server follows an edit of the original', async () => {
  const root = makeAstroProject(blog(posts, { options }))
  const dev = await startDev(root)
  const ids = async () => tocOf(await dev.html('/blog/de/a'))
  await expect.poll(ids, { timeout: 20_000 }).toEqual(['install', 'run'])
  writeFiles(root, inBlog({ 'en/a.md': EN.install + EN.run.replace('Run', 'Boil') }))
  await expect.poll(ids, { timeout: 20_000 }).toEqual(['install', 'boil'])
})

test("in a collection with Astro's own loader, the counterpart's id is an alias, in every build", async () => {
  const root = makeAstroProject({
    ...blog(posts, { options, processor: 'unified' }),
    ...contentConfig({ blog: "astroGlob({ pattern: '**/*.md', base: './src/content/blog' })" }),
  })
  for (const _ of [1, 2]) {
    const html = (await build(root)).html('blog/de/a')
    expect(html).toMatch(/<h2 id="einrichten"><span [^>]*id="install"><\/span>Einrichten/)
  }
})
