// Next.js as it is deployed: through Vercel's adapter, with `i18n`, with many redirects, and from Turborepo's cache.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, test } from 'vitest'
import { liveSite } from '../support/live-site.ts'
import { installedExample } from './example.ts'
import { run, shell, startServer } from './user-project.ts'

const NEXT = 'node_modules/.bin/next'
const ADAPTER = '@next-community/adapter-vercel'
const { dir, read, write, replace } = installedExample(
  'next',
  `${ADAPTER}@0.0.1-beta.24`,
  '@vercel/build-utils@13.6.2',
)
const configure = (config) => replace('next.config.js', "output: 'export'", config)
const buildForVercel = () =>
  shell(dir, `NEXT_ADAPTER_PATH="$PWD/node_modules/${ADAPTER}/dist/index.js" node ${NEXT} build`)
const start = () => startServer(dir, NEXT, 'start', '--hostname', '127.0.0.1')
const page = (...aliases) => `---\naliases: ${JSON.stringify(aliases)}\n---\n\n# A page\n`

/** Where each path redirects to, or its status if it does not. */
async function answers(origin, paths) {
  const ask = async (path) => {
    const { status, headers } = await fetch(origin + path, { redirect: 'manual' })
    return [path, headers.get('location') ?? status]
  }
  return Object.fromEntries(await Promise.all(paths.map(ask)))
}

// Next.js would look for a newer version of itself.
beforeEach(() =>
  replace('next.config.js', 'pageExtensions', 'experimental: { agentUpgrade: false }, pageExtensions'),
)

test("Vercel's adapter gets an export with the redirect pages and the public lock in it", async () => {
  configure("output: 'export', basePath: '/notes'")
  const live = await liveSite('/notes')
  write({
    'permaslug.lock.json': null,
    'permaslug.config.json': JSON.stringify({ published: live.url }),
    'content/new.mdx': page('/notes/old'),
  })
  expect(await buildForVercel()).toContain('onBuildComplete from Vercel')
  expect(read('.next/output/static/notes/old/index.html')).toContain('data-to="/notes/new"')
  expect(read('.next/output/static/notes/permaslug.lock.json')).toContain('/notes/new')
  expect(JSON.parse(read('.next/output/config.json')).overrides).toHaveProperty(['notes/old/index.html'])
})

test('with `i18n`, old paths redirect in every locale, and no live page is hidden', async () => {
  configure("basePath: '/notes', i18n: { locales: ['en', 'de', 'fr'], defaultLocale: 'en' }")
  write({
    app: null,
    content: null,
    'permaslug.lock.json': null,
    'permaslug.config.json': JSON.stringify({ locales: ['de'] }),
    'pages/[...slug].js': 'export default () => <p>A page</p>',
    'pages/contact.js': 'export default () => <p>Write to us</p>',
    'content/new.mdx': page('/notes/old', '/notes/faq', '/notes/en/new'),
    'content/de/neu.mdx': page('/notes/de/alt', '/notes/de/contact'),
    'content/de/faq.mdx': page(),
  })
  await run(dir, NEXT, 'build')
  const expected = {
    '/notes/old': '/notes/new',
    '/notes/en/old': '/notes/new',
    '/notes/de/alt': '/notes/de/neu',
    '/notes/fr/old': '/notes/fr/new',
    '/notes/faq': '/notes/new',
    '/notes/new': 200,
    '/notes/de/faq': 200,
    '/notes/de/contact': 200,
  }
  expect(await answers(await start(), Object.keys(expected))).toEqual(expected)
})

test("each redirect is one of Vercel's routes, and a build says when they are too many", async () => {
  const olds = (count) => Array.from({ length: count }, (_, index) => `/old-${index}`)
  const theirs = (count) =>
    `redirects: () => Array.from({ length: ${count} }, (_, n) => ({ source: '/mine-' + n, destination: '/', permanent: false }))`
  configure(theirs(1))
  write({ 'content/new.mdx': page(...olds(1100)) })
  expect(await buildForVercel()).not.toContain('Vercel refuses')
  const { routes } = JSON.parse(read('.next/output/config.json'))
  expect(routes.length).toBeLessThan(1100 + 50)
  for (const path of ['/old-7', '/old-7/'])
    expect(
      routes.find(({ src, status }) => status === 308 && /old-7\b/.test(src) && new RegExp(src).test(path)),
    ).toBeDefined()

  replace('next.config.js', theirs(1), theirs(1000))
  expect(await buildForVercel()).toMatch(
    /of which 110\d redirect old paths.*`permaslug forget`.*too-many-redirects/,
  )
})

test('a large folder that moved takes few rules, and only its own pages redirect', async () => {
  configure('trailingSlash: true')
  const names = Array.from({ length: 2100 }, (_, index) => `post-${index}`)
  write({
    app: null,
    content: null,
    'permaslug.lock.json': null,
    'pages/[...slug].js': 'export default () => <p>A page</p>',
    ...Object.fromEntries(names.map((name) => [`content/blog/${name}.md`, page(`/news/${name}`)])),
  })
  expect(await run(dir, NEXT, 'build')).not.toMatch(/too-many-redirects|exceeds 1000/)
  const expected = {
    '/news/post-0/': '/blog/post-0/',
    '/news/post-2099/': '/blog/post-2099/',
    '/news/post-2100/': 200,
  }
  expect(await answers(await start(), Object.keys(expected))).toEqual(expected)
})

test.each([
  ['', 'trailingSlash: false'],
  ['/notes', "basePath: '/notes', i18n: { locales: ['en', 'de'], defaultLocale: 'en' }"],
])("a build that Turborepo's cache restores still serves the public lock at %j", async (base, config) => {
  configure(config)
  const live = await liveSite(base)
  write({
    app: null,
    'pages/[...slug].js': 'export default () => <p>A page</p>',
    '.gitignore': 'node_modules\n.next\n.turbo\npublic/permaslug.lock.json\n',
    'permaslug.lock.json': null,
    'permaslug.config.json': JSON.stringify({ published: live.url }),
    'package.json': JSON.stringify({ ...JSON.parse(read('package.json')), packageManager: 'npm@11.0.0' }),
    'turbo.json': JSON.stringify({
      globalPassThroughEnv: ['NEXT_TELEMETRY_DISABLED'],
      tasks: { build: { outputs: ['.next/**', '!.next/cache/**'] } },
    }),
  })
  const turbo = join(import.meta.dirname, '../../node_modules/.bin/turbo')
  const build = () =>
    shell(dir, `git init -q; TURBO_TELEMETRY_DISABLED=1 TURBO_NO_UPDATE_NOTIFIER=1 "${turbo}" run build`)
  expect(await build()).toContain('cache miss')
  const lock = read('public/permaslug.lock.json')
  write({ '.next': null, public: null })
  expect(await build()).toContain('cache hit')
  expect(existsSync(join(dir, 'public'))).toBe(false)

  const response = await fetch(`${await start()}${base}/permaslug.lock.json?fresh=1`)
  expect(await response.text()).toBe(lock)
  expect(response.headers.get('cache-control')).toBe('public, max-age=0')
})
