import { expect, test } from 'vitest'
import { expectRefusal, project } from './project.ts'

const page = '<h1 id="top-dish">Tea</h1>\n<a href="/menu/tae/">Tea</a>'
const SITE = { 'public/index.html': page, 'public/menu/tea/index.html': page }

test('a link that is dead on many pages is printed once', async () => {
  expect(await project(SITE).run(['check', '--built', 'public'])).toEqual({
    status: 1,
    stdout:
      'public/index.html:2:4: error: `/menu/tae/` leads to no page or file. Did you mean `/menu/tea/`? It is on 2 pages. [missing-page]\n',
    stderr: 'error: The content has 1 error and 0 warnings.\n',
  })
})

test('JSON lists each place, and GitHub gets one annotation', async () => {
  const { run } = project(SITE)
  const { problems } = JSON.parse((await run(['check', '--built', 'public', '--json'])).stdout)
  expect(problems.map(({ file }) => file)).toEqual(Object.keys(SITE))
  expect((await run(['check', '--built', 'public', '--format', 'github'])).stdout).toMatch(
    /^::error file=public\/index.html,line=2,col=4,title=missing-page::.*\n$/,
  )
})

test('the flags and the config file apply', async () => {
  const { run } = project({
    'public/index.html': '<a href="https://example.com/docs/gone"></a><a href="/docs/api/x"></a>',
    'permaslug.config.json': '{ "base": "/docs", "ignoreLinks": "/docs/api/**" }',
  })
  const check = (...flags) => run(['check', '--built', 'public', ...flags])
  expect(await check()).toEqual({ status: 0, stdout: '', stderr: 'Checked 1 page: no problems.\n' })
  expect((await check('--origin', 'https://example.com')).status).toBe(1)
  expect((await check('--origin', 'https://example.com', '--base', '/docs/api')).status).toBe(0)
  expect((await check('--no-config', '--links', 'warn')).stderr).toBe(
    'Checked 1 page: 0 errors and 1 warning.\n',
  )
})

test('a missing page is printed once, whichever anchors the links name', async () => {
  const { run } = project({ 'public/index.html': '<a href="/log/#a"></a><a href="/log/#b"></a>' })
  expect((await run(['check', '--built', 'public'])).stdout).toMatch(/^.*It is on this page 2 times.*\n$/)
})

test("links to the site's own URL are not passed over in silence", async () => {
  const home = '<link rel="canonical" href="https://example.com/">'
  const note = async (html, ...flags) =>
    (await project({ 'public/index.html': html }).run(['check', '--built', 'public', ...flags])).stderr
  const linked = `${home}<a href="https://example.com/gone/"></a>`
  expect(await note(linked)).toContain('Pass --origin https://example.com\n')
  expect(await note(linked, '--origin', 'https://example.com')).not.toContain('Pass')
  expect(await note(home)).not.toContain('Pass')
})

test('a wrong call is refused', async () => {
  const { run } = project(SITE)
  expectRefusal(await run(['check', '--built', 'dist']), 'no folder', 'dist')
  expectRefusal(await run(['check', 'docs', '--built', 'public']), "leave out 'docs'")
  expectRefusal(await run(['check', '--built', 'public', '--frozen']), '--frozen')
  expectRefusal(await run(['check', '--origin', 'https://example.com']), '--built')
})
