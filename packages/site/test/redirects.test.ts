import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { parseAllRedirects } from '@netlify/redirect-parser'
import { formatRedirects, writeRedirects } from '@permaslug/site'
import { getTransformedRoutes } from '@vercel/routing-utils'
import { expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'
import { history, page } from './content.ts'
import { encoded, ODD, oddSite, TARGET } from './odd-site.ts'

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
