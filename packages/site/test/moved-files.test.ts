// Downloads and pictures are followed by their bytes, and a page's copy as text follows the page.
import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkBuilt } from '@permaslug/site'
import { correctUrl } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { article, builtHistory, filesIn, html, THEMES } from './built.ts'
import { history, page } from './content.ts'

const showing = (markup) => ({ 'index.html': THEMES.main(article('Home', { Hi: 0 }) + markup) })
const linking = (files) => ({
  ...showing(
    Object.keys(files)
      .map((name) => `<a href="${name}">File</a>`)
      .join(''),
  ),
  ...files,
})
const lockedFiles = (site) => site.lock().pages.flatMap(({ path, bytes }) => (bytes ? path : []))

test('a download and a picture that move get a copy and a rule, and a second run changes nothing', async () => {
  const site = builtHistory({ redirects: ['html', 'netlify'] })
  await site.keep({
    ...showing('<a href="files/plan.pdf#page=2">Plan</a><img srcset="/a.png 2x">'),
    'files/plan.pdf': 'plan',
    'a.png': 'picture',
  })
  // The page still links to the picture's old path too.
  const markup = '<a href="media/plan-2026.pdf">Plan</a><img src="media/b.png"><img src="a.png">'
  const result = await site.keep({
    ...showing(markup),
    'media/plan-2026.pdf': 'plan',
    'media/b.png': 'picture',
  })
  expect([result.redirects, result.rules, result.pages]).toEqual([
    { '/a.png': '/media/b.png', '/files/plan.pdf': '/media/plan-2026.pdf' },
    [],
    1,
  ])
  expect(result.guesses.map(({ evidence }) => evidence)).toEqual(['same bytes', 'same bytes'])
  expect([site.read('files/plan.pdf'), site.read('a.png')]).toEqual(['plan', 'picture'])
  expect(site.read('_redirects')).toContain('/files/plan.pdf /media/plan-2026.pdf 301!')
  expect(site.lock().version).toBe(3)
  const first = filesIn(site.out)
  expect(await site.keep()).toMatchObject({ changed: false, redirects: result.redirects })
  expect(filesIn(site.out)).toEqual(first)
  expect((await checkBuilt('out', { root: site.root })).problems).toEqual([])
})

test('a file is followed through an edit and further moves, and is live again when it moves back', async () => {
  const site = builtHistory()
  for (const files of [{ 'a.pdf': 'one' }, { 'b.pdf': 'one' }, { 'b.pdf': 'two' }])
    await site.keep(linking(files))
  expect((await site.keep(linking({ 'c.pdf': 'two' }))).redirects).toEqual({
    '/a.pdf': '/c.pdf',
    '/b.pdf': '/c.pdf',
  })
  expect((await site.keep(linking({ 'a.pdf': 'two' }))).redirects).toEqual({
    '/b.pdf': '/a.pdf',
    '/c.pdf': '/a.pdf',
  })
})

test('a file that moves and changes at once is listed as removed, and another file at an old path is left alone', async () => {
  const site = builtHistory({ redirects: ['html', 'netlify'] })
  await site.keep(linking({ 'a.pdf': 'one', 'x.pdf': 'other' }))
  const result = await site.keep(linking({ 'b.pdf': 'two', 'y.pdf': 'other' }))
  expect([result.redirects, result.rules]).toEqual([{ '/x.pdf': '/y.pdf' }, []])
  expect(result.changes).toContainEqual({ url: '/a.pdf', kind: 'removed' })
  await site.keep({ ...linking({ 'b.pdf': 'two', 'y.pdf': 'other' }), 'x.pdf': 'mine' })
  expect([site.read('x.pdf'), site.read('_redirects').includes('x.pdf')]).toEqual(['mine', false])
})

test("only the content's files are recorded, and none whose name has a bundler's hash", async () => {
  const hashed = [
    'logo.3f2a9c1b.png',
    'logo-BxK3_9aZ.png',
    'a-0123456789abcdef0123456789abcdef.png',
    '_astro/a.webp',
    'a_hu3d03a01dcc18bc5b_300x0.png',
  ]
  const plain = [
    'UserGuide.pdf',
    'app-Overview.pdf',
    'report-20260301.pdf',
    'scan-IMG_2041.jpg',
    'tool-v1.2.tar.gz',
  ]
  const files = linking(Object.fromEntries([...hashed, ...plain].map((name) => [name, name])))
  const site = builtHistory()
  await site.keep({
    ...files,
    'index.html': files['index.html'].replace('<nav>', '<nav><img src="menu.png">'),
    'menu.png': 'a',
    'unlinked.pdf': 'b',
  })
  expect(lockedFiles(site)).toEqual(plain.map((name) => `/${name}`))
})

test('a file past the limit gets a rule and a warning, and no copy', async () => {
  const site = builtHistory({ redirects: ['html', 'nginx'] })
  const keep = (name) => {
    site.build(linking({ [name]: '' }))
    truncateSync(join(site.out, name), 25_000_001)
    return site.keep()
  }
  await keep('a.mp4')
  expect((await keep('b.mp4')).problems).toMatchObject([{ message: expect.stringContaining('over 25 MB') }])
  expect([existsSync(join(site.out, 'a.mp4')), site.read('redirects.map').includes('"/b.mp4"')]).toEqual([
    false,
    true,
  ])
})

test("a page's copies as text follow it, whatever their bytes, and are not recorded", async () => {
  const site = builtHistory()
  const kites = (name) =>
    html('Kites', { Frame: 1 }).replace('</main>', `<a href="/${name}.md">Markdown</a></main>`)
  await site.keep({ 'a/index.html': kites('a'), 'a.md': 'first', 'a/index.txt': 'first' })
  const { redirects } = await site.keep({
    'b/index.html': kites('b'),
    'b.md': 'second',
    'b/index.txt': 'third',
  })
  expect(redirects).toEqual({ '/a/': '/b/', '/a.md': '/b.md', '/a/index.txt': '/b/index.txt' })
  expect([site.read('a.md'), site.read('a/index.txt'), lockedFiles(site)]).toEqual(['second', 'third', []])
})

test('`files: false` turns all of it off', async () => {
  const site = builtHistory()
  const files = (name) => ({
    ...linking({ [`${name}.pdf`]: 'plan' }),
    [`${name}.html`]: html('Kites', { Frame: 1 }),
    [`${name}.md`]: 'text',
  })
  await site.keep(files('a'))
  expect((await site.keep(files('b'), { files: false })).redirects).toEqual({ '/a.html': '/b.html' })
  expect([lockedFiles(site), site.lock().version]).toEqual([[], 2])
})

test('a frozen lock is stale for a file that moved, but not because it has no files', async () => {
  const site = builtHistory()
  await site.keep(linking({ 'a.pdf': 'plan' }), { files: false })
  expect((await site.keep(undefined, { frozen: true })).rules).toEqual([])
  await site.keep()
  expect((await site.keep(linking({ 'a.pdf': 'edited' }), { frozen: true })).rules).toEqual([])
  expect((await site.keep(linking({ 'b.pdf': 'plan' }), { frozen: true })).rules).toEqual(['stale-lock'])
})

test('`forward` takes a file as either side, also one that no page links to', async () => {
  const site = builtHistory()
  const files = { ...linking({ 'new.pdf': 'two' }), 'terms.pdf': 'terms' }
  await site.keep({
    ...linking({ 'old.pdf': 'one', 'gone.pdf': 'three' }),
    'terms.html': html('Terms', { Law: 4 }),
  })
  await site.keep(files)
  for (const [from, to] of Object.entries({
    '/old.pdf': '/new.pdf',
    '/gone.pdf': '/',
    '/terms.html': '/terms.pdf',
    '/typo': '/nope.pdf',
  }))
    await correctUrl(from, to, { root: site.root })
  const result = await site.keep(files)
  expect(result.redirects).toEqual({ '/old.pdf': '/new.pdf', '/gone.pdf': '/', '/terms.html': '/terms.pdf' })
  expect(result.problems).toMatchObject([
    { rule: 'invalid-redirect', message: expect.stringContaining('/nope.pdf') },
  ])
  expect([site.read('old.pdf'), site.read('terms.html')]).toEqual([
    'two',
    expect.stringContaining('data-to="/terms.pdf"'),
  ])
})

test('in a site of Markdown, a page can be forwarded to a file in a public folder', async () => {
  const project = history()
  await project.publish({ 'index.md': page({ Hi: 0 }), 'terms.md': page({ Law: 4 }) })
  writeFiles(project.root, { 'public/terms.pdf': 'terms' })
  await project.publish({ 'terms.md': null })
  expect((await correctUrl('/terms', '/terms.pdf', { root: project.root })).notes).toEqual([])
  for (const _ of [1, 2])
    expect(await project.publish()).toMatchObject({ redirects: { '/terms': '/terms.pdf' }, rules: [] })
})

test("files are followed through the live site's copy, which does not name those of an unlisted page", async () => {
  const live = await liveSite()
  const site = builtHistory({ published: live.url })
  const hidden = {
    'secret/index.html': '<meta name=robots content=noindex><main><img src="secret.png"></main>',
    'secret/secret.png': 'x',
  }
  await site.keep({ ...linking({ 'a.pdf': 'plan' }), ...hidden })
  live.deploy(site.out)
  expect(live.lockText()).not.toContain('secret')
  expect((await site.keep(linking({ 'b.pdf': 'plan' }))).redirects).toEqual({ '/a.pdf': '/b.pdf' })
})

test('a stored lock with files opens whole', async () => {
  const site = builtHistory()
  writeFileSync(site.lockFile, readFileSync(join(import.meta.dirname, 'fixtures/lock-with-files.json')))
  expect((await site.keep(linking({ 'c.pdf': 'plan' }))).redirects).toEqual({
    '/a.pdf': '/c.pdf',
    '/b.pdf': '/c.pdf',
  })
})

test('a file that moves stays in its version, although another version has it under its old name', async () => {
  const version = (folder, file) => ({
    [`${folder}/intro.html`]: html('Intro', { About: 1 }),
    [`${folder}/plans.html`]: THEMES.main(`${article('Plans', { Prices: 2 })}<a href="${file}">Plan</a>`),
    [`${folder}/${file}`]: 'plan',
  })
  const site = builtHistory()
  await site.keep({ ...version('docs/1.x', 'files/plan.pdf'), ...version('docs', 'files/plan.pdf') })
  const result = await site.keep({
    ...version('docs/1.x', 'files/plan.pdf'),
    ...version('docs', 'media/a.pdf'),
  })
  expect(result.redirects).toEqual({ '/docs/files/plan.pdf': '/docs/media/a.pdf' })
})

test('an empty file is not taken for another empty one', async () => {
  const site = builtHistory()
  await site.keep(linking({ 'notes.txt': '' }))
  expect((await site.keep(linking({ 'prices.csv': '' }))).redirects).toEqual({})
})
