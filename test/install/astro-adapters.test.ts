import { once } from 'node:events'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { inFolder, prose } from '../../packages/astro/test/sites.ts'
import { writeFiles } from '../support/project.ts'
import { follow, HOSTS } from './astro-hosts.ts'
import { installed } from './example.ts'
import { run } from './user-project.ts'

const PACKAGES = [
  'astro@7.5.1',
  '@astrojs/cloudflare@14.4.4',
  '@astrojs/netlify@8.2.6',
  '@astrojs/node@11.1.13',
  '@astrojs/vercel@11.0.20',
]
// Cloudflare's tools would otherwise call home.
Object.assign(process.env, { WRANGLER_SEND_METRICS: 'false', CLOUDFLARE_CF_FETCH_ENABLED: 'false' })

const post = (topic, matter = '') => `---\ntitle: ${topic}\n${matter}\n---\n## ${topic}\n\n${prose(topic)}`
const inPosts = (files) => inFolder('src/posts', files)
/** More than Cloudflare reads below a rule with a splat. */
const MANY = Array.from({ length: 60 }, (_, index) => `/many/${index}`)

const SITE = {
  'src/content.config.ts': `import { defineCollection } from 'astro:content'
    import { glob } from 'astro/loaders'
    export const collections = { posts: defineCollection({ loader: glob({ pattern: '*.md', base: 'src/posts' }) }) }`,
  'src/pages/blog/[id].astro': `---
import { getCollection, render } from 'astro:content'
export const getStaticPaths = async () => (await getCollection('posts')).map((entry) => ({ params: { id: entry.id }, props: { entry } }))
const { Content } = await render(Astro.props.entry)
---
<meta charset="utf-8" /><Content />`,
  'src/pages/index.astro': '<h1>Home</h1>',
  ...inPosts({
    'one.md': post('first'),
    'code.md': post('code', 'slug: c++'),
    'größe.md': post('size'),
    'links.md': '[code](./code.md)',
  }),
}

// Astro compiles an adapter only if package.json lists it, so the file has to stay as npm left it.
const { dir, write } = installed(
  (folder) =>
    existsSync(join(folder, 'package.json')) ||
    writeFiles(folder, { 'package.json': '{ "type": "module" }' }),
  ...PACKAGES,
)

function configure(host, astro, options) {
  write({
    'astro.config.mjs': `import adapter from '@astrojs/${host}'
      import permaslug from 'permaslug/astro'
      export default { adapter: adapter(${host === 'node' ? "{ mode: 'standalone' }" : ''}), integrations: [permaslug(${options})], ${astro} }`,
  })
}

/** As a host builds: with nothing left from the last time. */
function build() {
  for (const name of ['dist', '.astro', '.vercel', '.netlify', 'node_modules/.astro'])
    rmSync(join(dir, name), { recursive: true, force: true })
  return run(dir, 'node_modules/.bin/astro', 'build')
}

/** The live site, as far as a build asks for it. It answers with what was last deployed. */
async function startLiveSite() {
  const live = { answer: { status: 404 }, asked: '' }
  const server = createServer((request, response) => {
    live.asked = request.url.split('?')[0]
    response.writeHead(live.answer.status).end(live.answer.body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return Object.assign(live, { origin: `http://127.0.0.1:${server.address().port}` })
}

describe.each(Object.keys(HOSTS))('with the adapter for %s', (host) => {
  // The second site has a route that a server renders, which changes where the adapters put their files.
  test.each([
    ['', {}],
    ['/docs', { 'src/pages/live/[name].astro': '---\nexport const prerender = false\n---\n<p>Live</p>' }],
  ])('three deploys below the base %j keep every old URL', async (base, more) => {
    const live = await startLiveSite()
    const catchAll = { 'public/_redirects': `${base}/many/* /elsewhere 302\n` }
    write({ ...SITE, ...catchAll, ...more })
    configure(
      host,
      `base: '${base || '/'}', redirects: { '/mine': '${base}/' }`,
      `{ published: '${live.origin}${base}' }`,
    )
    const deploy = async () => {
      const log = await build()
      const answer = await HOSTS[host](dir, base)
      live.answer = await answer(live.asked)
      expect(live.answer.status, log).toBe(200)
      return { log, answer }
    }
    expect((await deploy()).log).toContain('first-deploy')
    write(
      inPosts({
        'one.md': null,
        'two.md': post('first'),
        'code.md': post('code'),
        'größe.md': null,
        'size.md': post('size'),
      }),
    )
    await deploy()
    write(
      inPosts({
        'two.md': null,
        'three.md': post('first', `aliases: ${JSON.stringify(MANY.map((path) => base + path))}`),
      }),
    )
    const { log, answer } = await deploy()
    expect(log).not.toMatch(/warning:/)

    // Cloudflare's adapter renders the pages in another process.
    expect((await follow(answer, `${base}/blog/links/`)).body).toContain(`href="${base}/blog/code/"`)
    if (host === 'node')
      expect((await answer(`${base}/blog/one?a=1`)).location).toBe(`${base}/blog/three/?a=1`)

    const moves = [
      ['/blog/one', '/blog/three/', 'first0'],
      ['/blog/two', '/blog/three/', 'first0'],
      ['/blog/c++', '/blog/code/', 'code0'],
      ['/blog/gr%C3%B6%C3%9Fe', '/blog/size/', 'size0'],
      [MANY.at(-1), '/blog/three/', 'first0'],
    ]
    for (const [from, to, text] of moves) {
      for (const request of [base + from, `${base + from}/`]) {
        expect(await follow(answer, request), request).toEqual({
          path: base + to,
          status: 200,
          body: expect.stringContaining(text),
          steps: [301],
        })
      }
    }
  })
})

test("the format `cloudflare` gives its adapter's host one set of rules, and none is forced", async () => {
  write({ ...SITE, 'public/_redirects': '', ...inPosts({ 'one.md': post('first', 'aliases: [/docs/old]') }) })
  configure('cloudflare', "base: '/docs'", "{ redirects: ['cloudflare'] }")
  await build()
  const rules = readFileSync(join(dir, 'dist/client/_redirects'), 'utf8').match(/^\/docs\/old\b.*/gm)
  expect(rules.map((rule) => rule.split(/\s+/)).sort()).toEqual([
    ['/docs/old', '/docs/blog/one/', '301'],
    ['/docs/old/', '/docs/blog/one/', '301'],
  ])
  expect(existsSync(join(dir, 'dist/client/docs/_redirects'))).toBe(false)
})

test('a build fails while the live site answers 503', async () => {
  const live = await startLiveSite()
  live.answer = { status: 503 }
  write(SITE)
  configure('vercel', '', `{ published: '${live.origin}' }`)
  await expect(build()).rejects.toThrow(/503/)
})
