import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, makeAstroProject, runAstro, runCommand } from '../../../test/support/astro.ts'
import { repository } from '../../../test/support/git.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, blog, contentConfig, inBlog, prose } from './sites.ts'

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
  const { problems, html, pages } = await build(root)
  expect(problems).toEqual([])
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

test('a frozen build accepts the lock of the command, and refuses one that lacks a built page', async () => {
  const configure = (lock) => astroConfig({ options: `{ lock: ${lock} }` })
  const root = makeAstroProject({
    ...blog({ 'a.md': '## A' }),
    ...configure(true),
    'src/pages/index.astro': '<p />',
  })
  await build(root)
  writeFiles(root, { ...configure("'frozen'"), 'src/pages/new.astro': '<p />' })
  const stale = await build(root)
  expect([stale.code, stale.problems]).toEqual([1, ['permaslug.lock.json stale-lock']])

  writeFiles(root, { 'permaslug.lock.json': null })
  await runCommand(root, 'lock')
  expect(await build(root)).toMatchObject({ code: 0, problems: [] })
})

test("no command loses a page that only the build knows, with Astro's own loader", async () => {
  const root = makeAstroProject({
    ...blog({ 'Äs first.md': prose('post'), 'gone.md': prose('gone') }, { options: '{ lock: true }' }),
    ...contentConfig({ blog: "astroGlob({ pattern: '*.md', base: './src/content/blog' })" }),
    'src/pages/index.astro': '<h1>Home</h1>',
    '.gitignore': 'node_modules\ndist\n.astro',
  })
  const git = repository(root)
  const run = async (...args) => {
    const { code, log } = await runCommand(root, ...args)
    return `${code} ${log}`
  }
  const entries = () =>
    JSON.parse(readFileSync(join(root, 'permaslug.lock.json'), 'utf8'))
      .pages.map(({ path, built, removed }) => `${path} ${removed ? 'removed' : built ? 'built' : 'read'}`)
      .sort()
  git.commit()
  writeFiles(root, inBlog({ 'Äs first.md': null, 'second.md': prose('post') }))
  await build(root)
  git.commit()
  const all = ['/ built', '/blog/gone/ built', '/blog/second/ built']

  for (const command of ['check', 'lock'])
    expect(await run(command, '--frozen')).toMatch(/^2 .*lock: 'frozen'/)
  expect(await run('check')).toMatch(/^0 .*`permaslug check --built dist`/s)
  expect(await run('diff')).toMatch(/^0 No URL/)
  expect(await run('forward', '/old', '/blog/second')).toMatch(/^0 /)
  expect(await run('forward', '/older', '/')).toMatch(/^0 /)
  expect(await run('forget', '/older')).toMatch(/^0 /)
  expect(await run('lock')).toMatch(/^0 /)
  expect(entries()).toEqual(all)
  expect(await run('check')).not.toContain('invalid-redirect')
  expect(JSON.parse((await runCommand(root, 'redirects', '--format', 'json')).log)).toEqual([
    { from: '/old', to: '/blog/second/' },
  ])

  const [, advice] = /^2 .*`permaslug (lock .*)`/.exec(await run('lock', '--history'))
  expect(await run(...advice.split(' '))).toMatch(/^0 /)
  expect(entries()).toEqual(['/ built', '/blog/gone/ read', '/blog/second/ read'])

  writeFiles(root, inBlog({ 'gone.md': null }))
  const { html, problems, log } = await build(root)
  expect(problems, log).toEqual(['src/content/blog/gone.md removed-page'])
  for (const old of ['old', 'blog/äs-first']) expect(html(old), old).toContain('data-to="/blog/second/"')
  expect(html('older')).toBeUndefined()
  for (const flags of [[], ['--built', 'dist']]) {
    const { changes } = JSON.parse((await runCommand(root, 'diff', '--json', ...flags)).log)
    expect(changes.filter(({ kind }) => kind !== 'redirected')).toMatchObject([
      { kind: 'removed', url: '/blog/gone/' },
    ])
  }
})
