import { readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { keepBuilt } from '@permaslug/site'
import { expect } from 'vitest'
import { filesIn, html } from '../../packages/site/test/built.ts'
import { page } from '../../packages/site/test/content.ts'
import { testWith } from '../support/programs.ts'
import { windowsProject } from './wine.ts'

const test = testWith('wine')
const crlf = (text) => text.replaceAll('\n', '\r\n')

/** Gives what was printed. */
function succeed({ status, output }) {
  expect(status, output).toBe(0)
  return output
}

/** Replaces the folder `public`, as a generator does. */
function build(project, pages) {
  rmSync(join(project.root, 'public'), { recursive: true, force: true })
  for (const [name, text] of Object.entries(pages)) project.write({ [`public/${name}`]: text })
}

test('`keep` changes no page whose file or folder was renamed only in case', () => {
  const project = windowsProject()
  const probe = "fs.writeFileSync('a', ''); console.log(process.platform, fs.existsSync('A'))"
  expect(succeed(project.node('--eval', probe))).toBe('win32 true\n')

  const [guide, setup, faq] = ['Guide', 'Setup', 'FAQ'].map((title) =>
    html(title, { [`${title} notes`]: title }),
  )
  build(project, { 'Guide/index.html': guide, 'Guide/setup.html': setup, 'FAQ.html': faq })
  succeed(project.permaslug('keep', 'public'))
  const renamed = { 'guide/index.html': guide, 'guide/setup.html': setup, 'faq.html': faq }
  build(project, renamed)
  for (const _ of [1, 2]) {
    succeed(project.permaslug('keep', 'public', '--redirects', 'html,json', '--all'))
    for (const [name, text] of Object.entries(renamed)) expect(project.read(`public/${name}`)).toBe(text)
  }
  expect(JSON.parse(project.read('public/redirects.json'))).toMatchObject([
    { from: '/FAQ.html', to: '/faq.html' },
    { from: '/Guide/', to: '/guide/' },
    { from: '/Guide/setup.html', to: '/guide/setup.html' },
  ])
})

test('`keep` redirects a page in a deep folder, and reads pages, rules and a lock with CRLF', () => {
  const project = windowsProject()
  const before = crlf(html('Tea', { Brew: 1, Serve: 2 }))
  const after = crlf(html('Tea', { Steep: 1, Serve: 2 }))
  build(project, { 'docs/alt/größe/index.html': before })
  succeed(project.permaslug('keep', 'public'))
  project.write({ 'permaslug.lock.json': crlf(project.read('permaslug.lock.json')) })

  build(project, { 'docs/neu/北京/index.html': after, _redirects: crlf('/mine /docs/neu/北京/ 302\n') })
  expect(succeed(project.permaslug('keep', '.\\public', '--redirects', 'html,netlify'))).toContain(
    'Kept 1 redirect, 1 old anchor',
  )
  const alias = '<span data-permaslug-keep id="brew"></span>'
  expect(project.read('public/docs/neu/北京/index.html')).toBe(after.replace('id="steep">', `$&${alias}`))
  expect(project.read('public/docs/alt/größe/index.html')).toContain(
    `data-to="${encodeURI('/docs/neu/北京/')}"`,
  )
  expect(project.read('public/_redirects')).toContain('/mine /docs/neu/北京/ 302')
  expect(project.read('permaslug.lock.json')).not.toContain('\\')
  succeed(project.permaslug('keep', 'public', '--frozen'))
})

test('`check --built` finds a link in the wrong case, which this disk would open and a host would not', () => {
  const links = [
    '<a href="/guide/a.html">',
    '<a href="/Guide/a.html">',
    '<img src="logo.PNG">',
    '<a href="/nul">',
  ]
  const project = windowsProject({
    'public/index.html': links.join('\r\n'),
    'public/guide/a.html': '<a href="../index.html">',
    'public/logo.png': '',
  })
  const { status, output } = project.permaslug('check', '--built', 'public')
  expect([status, output.match(/^\S+:\d+(?=:\d+: error)/gm)], output).toEqual([
    1,
    ['public/index.html:2', 'public/index.html:3', 'public/index.html:4'],
  ])
})

test('`lock` follows renames in case, and takes CRLF for no change', () => {
  const [setup, faq] = [page({ Install: 1, Use: 2 }, 'title: Setup'), page({ Why: 3 })]
  const project = windowsProject({
    'permaslug.config.mjs': "export default { slug: { case: 'keep' } }",
    'content/Guide/setup.md': setup,
    'content/FAQ.md': faq,
  })
  succeed(project.permaslug('lock'))
  project.write({
    'content/Guide/setup.md': crlf(setup),
    'content/FAQ.md': crlf(faq),
    'permaslug.lock.json': crlf(project.read('permaslug.lock.json')),
  })
  expect(succeed(project.permaslug('lock'))).toContain('The lock is up to date')

  for (const name of ['Guide', 'FAQ.md'])
    renameSync(join(project.root, 'content', name), join(project.root, 'content', name.toLowerCase()))
  succeed(project.permaslug('lock'))
  expect(JSON.parse(project.read('permaslug.lock.json')).pages).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ path: '/faq', file: 'content/faq.md', was: ['/FAQ'] }),
      expect.objectContaining({
        path: '/guide/setup',
        file: 'content/guide/setup.md',
        was: ['/Guide/setup'],
      }),
    ]),
  )
})

test('a link to a Markdown file in the wrong case is reported, although this disk would open it', () => {
  const project = windowsProject({ 'content/guide.md': '# Guide', 'content/index.md': '[Guide](./Guide.md)' })
  expect(succeed(project.permaslug('check', '--links', 'warn'))).toContain(
    'Did you mean `./guide.md`? [missing-page]',
  )
})

/** Paths that a site built on Linux can have, and that Windows allows as the name of no file or folder. */
const FORBIDDEN = ['/con', '/NUL/page', '/aux.html', '/a:b', '/what?', '/a*b', '/say"hi"', '/dot.', '/space ']

test('an old path that Windows forbids gets a rule and a warning, and no file', async () => {
  const fileOf = (path) => (path.endsWith('.html') ? path : `${path}/index.html`)
  const pages = FORBIDDEN.map((path, index) => [fileOf(path), html(`Page ${index}`, { Text: index })])
  const project = windowsProject()
  build(project, Object.fromEntries(pages))
  await keepBuilt('public', { root: project.root })

  build(project, Object.fromEntries(pages.map(([, text], index) => [`${index}.html`, text])))
  const built = filesIn(join(project.root, 'public'))
  const output = succeed(project.permaslug('keep', 'public', '--redirects', 'html,json', '--all'))
  expect(output.match(/warning: .*Windows.*\[skipped-redirect\]/g), output).toHaveLength(FORBIDDEN.length)
  const { 'redirects.json': rules, ...rest } = filesIn(join(project.root, 'public'))
  expect(JSON.parse(rules)).toHaveLength(FORBIDDEN.length)
  expect(rest).toEqual(built)
  expect(readdirSync(join(project.root, 'public'))).toHaveLength(FORBIDDEN.length + 1)
})

const WEBPACK_FILES = {
  'main.js': `
    import { routes } from 'virtual:permaslug/routes'
    Promise.all(routes.map(async ({ path, load }) => [path, (await load()).default]))
      .then((pages) => console.log(JSON.stringify(Object.fromEntries(pages))))`,
  'build.cjs': `
    const plugins = [require('permaslug/webpack')({ lock: true })]
    const rules = [{ test: /\\.md$/, type: 'asset/source' }]
    const config = { mode: 'none', target: 'node', entry: './main.js', module: { rules }, plugins }
    require('webpack')(config, (error, stats) => {
      console.log(String(error ?? stats.toString('errors-warnings')))
      process.exitCode = error || stats.hasErrors() ? 1 : 0
    })`,
}

test('webpack bundles pages of any name, and redirects one that was renamed', () => {
  const [guide, sharp] = [
    crlf(page({ Install: 1, Use: 2 }, 'aliases: [/con, /a:b]')),
    '[Guide](../Über%20uns.md#use)\r\n',
  ]
  const project = windowsProject({
    ...WEBPACK_FILES,
    'content/Über uns.md': guide,
    'content/Deep/C#.md': sharp,
  })
  succeed(project.node('build.cjs'))
  project.write({ 'content/Über uns.md': null, 'content/About.md': guide })
  renameSync(join(project.root, 'content/Deep'), join(project.root, 'content/deep'))

  const output = succeed(project.node('build.cjs'))
  expect(output.match(/\[[a-z-]+\]$/gm).sort(), output).toEqual([
    '[outdated-link]',
    '[skipped-redirect]',
    '[skipped-redirect]',
  ])
  expect(JSON.parse(succeed(project.node('dist/main.js')))).toEqual({
    '/about': guide,
    '/deep/c-sharp': sharp,
  })
  expect(project.read('dist/uber-uns/index.html')).toContain('data-to="/about"')
  expect(project.read('permaslug.lock.json')).toContain('"content/deep/C#.md"')
})
