import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { parseAllRedirects } from '@netlify/redirect-parser'
import { formatRedirects, writeRedirects } from '@permaslug/site'
import { getTransformedRoutes } from '@vercel/routing-utils'
import { expect, onTestFinished, test, vi } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { findProgram, testWith } from '../../../test/support/programs.ts'
import { makeProject } from '../../../test/support/project.ts'
import { history, load, page } from './content.ts'

const ODD = [
  '/a b',
  '/北京',
  '/say "hi"',
  "/it's;{x}",
  '/</script><b>',
  `/\${x}$uri`,
  '/:name/*',
  '/(a|b)+[c].d',
  '/100%',
  `/${'long'.repeat(40)}`,
]
const TARGET = '/new $to:x "(é)"'
const encoded = (path) => encodeURI(path)

function oddSite(aliases = ODD) {
  return load({
    'a.md': `---\nslug: ${JSON.stringify(TARGET)}\naliases: ${JSON.stringify(aliases)}\n---\n## A`,
  })
}

test("Netlify's parser reads every rule as literal paths", async () => {
  const out = makeProject()
  expect(writeRedirects(await oddSite(), out, ['netlify', 'html'])).toEqual([])
  const { redirects, errors } = await parseAllRedirects({
    redirectsFiles: [join(out, '_redirects')],
    configRedirects: [],
    minimal: true,
  })
  expect(errors).toEqual([])
  expect([...new Set(redirects.map(({ from }) => decodeURIComponent(from)))].sort()).toEqual(
    ODD.flatMap((path) => [path, `${path}/`]).sort(),
  )
  for (const { from, to, status } of redirects)
    expect([decodeURIComponent(to), status, /\/:|\*\/?$/.test(from) || /[:*]/.test(to)]).toEqual([
      TARGET,
      301,
      false,
    ])
})

test("Vercel's compiler makes routes that match each path and no other", async () => {
  const { routes, error } = getTransformedRoutes(JSON.parse(formatRedirects(await oddSite(), 'vercel').text))
  const follow = (path) => routes.find(({ src }) => new RegExp(src).test(path))?.headers.Location
  expect(error).toBeNull()
  for (const path of ODD) expect(decodeURIComponent(follow(encoded(path))), path).toBe(TARGET)
  for (const path of ['/x/y', '/a', '/(a%7Cb)+%5Bc%5Dxd']) expect(follow(path)).toBeUndefined()
})

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

testWith('nginx')('nginx follows the map, keeps the query, and tells case apart', async () => {
  const port = await freePort()
  const temp = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path temp;`)
    .join(' ')
  const out = makeProject({
    'nginx.conf': `daemon off; master_process off; pid pid; events {}
      http { access_log off; ${temp} include redirects.map;
        server { listen 127.0.0.1:${port}; absolute_redirect off; root .;
          location / { try_files $uri $uri/index.html @moved; }
          location @moved { if ($permaslug_redirect) { return 301 $permaslug_redirect$is_args$args; } return 404; } } }`,
  })
  writeRedirects(await oddSite([...ODD, '/About', '/page.html']), out, ['nginx'])
  const nginx = spawn(findProgram('nginx'), ['-p', out, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: 'inherit',
  })
  onTestFinished(() => void nginx.kill())
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`, { redirect: 'manual' })
  await vi.waitFor(() => get('/'), { timeout: 20_000 })
  for (const path of [...ODD, '/About', '/About/', '/page.html', '/page']) {
    const { status, headers } = await get(`${encoded(path)}?q=1`)
    expect([status, decodeURIComponent(headers.get('location'))], path).toEqual([301, `${TARGET}?q=1`])
  }
  for (const path of ['/about', '/x/y', '/(a%7Cb)+%5Bc%5Dxd']) expect((await get(path)).status).toBe(404)
})

browserTest('the HTML pages keep the query and hash, and know where sections went', async () => {
  const project = history()
  const [x, y] = [{ X: 'x' }, { Y: 'y' }]
  await project.publish({
    'old.md': page({ A: 1, B: 2, Tips: 3 }),
    'split.md': page({ One: 4, Two: 5 }),
    'x.md': page(x),
    'y.md': page(y),
  })
  const { site } = await project.publish({
    'old.md': null,
    'split.md': null,
    'new.md': page({ A: 1, B: 2 }, `aliases: ${JSON.stringify(ODD)}`),
    'x.md': page({ ...x, One: 4, Tips: 3 }),
    'y.md': page({ ...y, Two: 5 }),
  })
  const out = makeProject({ 'new/index.html': '', 'x/index.html': '', 'y/index.html': '' })
  expect(writeRedirects(site, out, ['html'], { origin: 'https://example.com' })).toEqual([])
  expect(readFileSync(join(out, 'old/index.html'), 'utf8')).toContain(
    '<link rel="canonical" href="https://example.com/new">',
  )

  const [origin, { page: tab, errors }] = await Promise.all([serve(out), openPage()])
  const journeys = [
    ['/old?q=1#b', '/new?q=1#b'],
    ['/old#tips', '/x#tips'],
    ['/split#two', '/y#two'],
    ...ODD.map((path) => [encoded(path), '/new']),
  ]
  for (const [from, to] of journeys) {
    await tab.goto(origin + from, { waitUntil: 'commit' })
    await tab.waitForURL(origin + to)
  }
  await tab.goto(`${origin}/split`)
  expect(await tab.locator('li').allTextContents()).toEqual(['/x#one', '/y#two'])
  expect(errors).toEqual([])
})

test('no page is written over a real one, outside the output, or outside its base', async () => {
  const root = makeProject({ 'out/real/index.html': 'real', 'out/file': '', 'elsewhere/keep': '' })
  symlinkSync('../elsewhere', join(root, 'out/link'))
  const site = await oddSite(['/docs/real', '/docs/link/x', '/docs/file/x', '/other', '/docs/fine.html'])
  const warnings = writeRedirects(site, join(root, 'out'), ['html'], { servedAt: '/docs/' })
  expect(warnings.map(({ message }) => /`(.*?)`/.exec(message)[1])).toEqual([
    '/docs/file/x',
    '/docs/link/x',
    '/docs/real',
    '/other',
  ])
  expect(readFileSync(join(root, 'out/real/index.html'), 'utf8')).toBe('real')
  expect([readdirSync(join(root, 'elsewhere')), existsSync(join(root, 'out/fine.html'))]).toEqual([
    ['keep'],
    true,
  ])
})

test.each([
  ['netlify', '/mine /theirs 302\n/* /index.html 200\n', '/mine /theirs 302\n/* /index.html 200\n'],
  ['nginx', 'map $uri $mine { /mine /theirs; }', 'map $uri $mine { /mine /theirs; }\n'],
  [
    'vercel',
    '{ "cleanUrls": true, "redirects": [{ "source": "/mine", "destination": "/theirs" }] }',
    /"cleanUrls": true.*"\/mine"/s,
  ],
  ['json', '[{ "from": "/mine", "to": "/theirs" }]', '"/mine"'],
])("%s keeps the user's entries and drops our old ones", async (format, own, kept) => {
  const project = history()
  const text = page({ A: 1 })
  await project.publish({ 'a.md': text })
  const renamed = await project.publish({ 'a.md': null, 'b.md': text })
  const back = await project.publish({ 'b.md': null, 'a.md': text })
  const direct = formatRedirects(back.site, format, own).text
  expect(direct).toMatch(kept)
  expect(formatRedirects(back.site, format, formatRedirects(renamed.site, format, own).text).text).toBe(
    direct,
  )
  expect(formatRedirects(back.site, format, direct).text).toBe(direct)
})

test("a user's rule for the same path wins", async () => {
  const site = await oddSite(['/old'])
  expect(formatRedirects(site, 'netlify', '/old /mine 302').text.match(/^\/.*/gm)).toEqual(['/old /mine 302'])
  expect(JSON.parse(formatRedirects(site, 'json', '[{"from":"/old","to":"/mine"}]').text)).toEqual([
    { from: '/old', to: '/mine' },
  ])
})

test("passing a host's limit is a warning", async () => {
  const site = await oddSite(Array.from({ length: 1100 }, (_, i) => `/old-${i}`))
  expect(formatRedirects(site, 'netlify').warnings).toMatchObject([
    { rule: 'skipped-redirect', message: expect.stringContaining('2000') },
  ])
  expect(formatRedirects(site, 'vercel').warnings).toMatchObject([
    { file: 'vercel.json', message: expect.stringContaining('2048') },
  ])
})

test('a damaged file of the user is an error, and nothing is written', async () => {
  const out = makeProject({ 'vercel.json': '{ oops' })
  const site = await oddSite()
  expect(() => writeRedirects(site, out, ['html', 'netlify', 'vercel'])).toThrow(
    /vercel.json. It is not valid JSON on line 1/,
  )
  expect(readdirSync(out)).toEqual(['vercel.json'])
})
