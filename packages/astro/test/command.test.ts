import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject, runAstro, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, blog, contentConfig, entryPage, inBlog, ourGlob } from './sites.ts'

const LIST = `---
export const getStaticPaths = ({ paginate }) => paginate([1, 2], { pageSize: 1 })
---
<p>List</p>`

test('after `astro sync` the command needs no config, and adopts a live site', async () => {
  const files = {
    '01-Über uns.md': '[a](/site/blog/) [b](/site/blog/2/) [c](/site/about/)',
    '_Kept As Is.md': '',
    'late.md': '\n\n---\nslug: after-blank-lines\n---\n## A',
    'not-loaded.markdown': '',
  }
  const astro = "base: '/site', i18n: { defaultLocale: 'de', locales: ['de'] }"
  const root = makeAstroProject({
    ...blog(files, { astro, options: '{ stripOrder: true }' }),
    'src/pages/about.md': '',
    'src/pages/blog/[...page].astro': LIST,
  })
  expect(await runCommand(root, 'lock')).toMatchObject({
    code: 2,
    log: expect.stringContaining('astro sync'),
  })

  await runAstro(root, 'sync')
  expect(await runCommand(root, 'lock', 'src/content/blog', '--from', 'github')).toMatchObject({ code: 0 })
  const { log, problems, html, pages } = await build(root)
  expect(problems).toEqual([])
  expect(log).not.toContain('Updated permaslug.lock.json')
  expect(html('blog/01-über-uns')).toContain('data-to="/site/blog/ueber-uns/"')
  expect(pages()).toEqual(expect.arrayContaining(['/blog/_kept-as-is', '/blog/after-blank-lines']))
  expect(await runCommand(root, 'check', '--frozen')).toMatchObject({ code: 0, problems: [] })

  writeFiles(root, inBlog({ 'late.md': '\n---\nslug: after-blank-lines\n---\n[a](/site/blog/typo/)\n## A' }))
  expect((await runCommand(root, 'check')).problems).toEqual(['src/content/blog/late.md:5:1 missing-page'])
})

test('the command refuses to guess at a function in the Astro config', async () => {
  const root = makeAstroProject(blog({ 'a.md': '' }, { options: '{ slug: (text) => text }' }))
  await runAstro(root, 'sync')
  expect(await runCommand(root, 'routes')).toMatchObject({ code: 2, log: expect.stringContaining('`slug`') })
})

test('a link to a draft is broken only if the draft is not built', async () => {
  const root = makeAstroProject({
    ...astroConfig(),
    ...contentConfig({ blog: ourGlob('./src/content/blog') }),
    'src/pages/blog/[...id].astro': entryPage('blog', "({ id }) => id !== 'hidden'"),
    ...inBlog({
      'a.md': '[a](shown.md)\n[b](hidden.md)',
      'shown.md': '---\ndraft: true\n---\n[b](hidden.md)',
      'hidden.md': '---\ndraft: true\n---',
    }),
  })
  const { problems, html } = await build(root)
  expect(hrefs(html('blog/a'))[0]).toBe('/blog/shown/')
  expect(problems).toEqual(['src/content/blog/a.md:2:1 missing-page'])
})
