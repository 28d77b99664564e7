import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { delimiter, dirname } from 'node:path'
import { expect, onTestFinished } from 'vitest'

/** That of a user's shell: this version of Node first on the path, and nothing of this checkout or its npm run. */
function environment(node) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|cache|userconfig)$)|vitest|node_env$|init_cwd$)/i.test(name),
  )
  const path = process.env.PATH.split(delimiter).filter((dir) => !dir.includes('node_modules'))
  return {
    ...Object.fromEntries(inherited),
    PATH: [dirname(node), ...path].join(delimiter),
    ASTRO_TELEMETRY_DISABLED: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NO_UPDATE_NOTIFIER: '1',
  }
}

export function runWith(node, cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(node, args, { cwd, env: environment(node), encoding: 'utf8' })
  if (status !== 0) throw new Error(`${args.join(' ')} failed in ${cwd}:\n${stdout}\n${stderr}`)
  return stdout
}

function start(cwd, args, { program = process.execPath, ...options } = {}) {
  const child = spawn(program, args, { cwd, env: environment(process.execPath), ...options })
  const state = { child, output: '' }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (state.output += chunk))
  return state
}

/** Gives all that a command printed. The test's own servers go on answering meanwhile. */
async function outputOf(program, cwd, args) {
  const state = start(cwd, args, { program })
  const [status] = await once(state.child, 'close')
  if (status !== 0) throw new Error(`${args.join(' ')} failed in ${cwd}:\n${state.output}`)
  return state.output
}

export const run = (cwd, ...args) => outputOf(process.execPath, cwd, args)
export const shell = (cwd, line) => outputOf('sh', cwd, ['-ec', line])

async function listen() {
  const server = createServer((_, response) => response.writeHead(404).end())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Runs a server that takes `--port` for as long as the test lasts, and gives its origin once it answers. */
export async function startServer(cwd, ...args) {
  const [probe, registry] = [await listen(), await listen()]
  const { port } = probe.address()
  await once(probe.close(), 'close')
  // The dev server of Next.js asks the registry for its latest version.
  const env = {
    ...environment(process.execPath),
    npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
  }
  // In a group of its own, so that its workers end with it.
  const { child } = start(cwd, [...args, '--port', String(port)], { detached: true, env })
  const ended = once(child, 'exit')
  onTestFinished(async () => {
    process.kill(-child.pid, 'SIGKILL')
    await ended
    registry.close()
  })
  const origin = `http://127.0.0.1:${port}`
  await eventually(async () => (await fetch(origin)).status).toBeDefined()
  return origin
}

export const eventually = (get) => expect.poll(get, { timeout: 120_000, interval: 250 })

export function npm(node, cwd, ...args) {
  return runWith(node, cwd, process.env.npm_execpath, ...args, '--no-audit', '--no-fund', '--prefer-offline')
}

export const CONTENT = {
  'C++.md': '# C++\n\n[Sizes](<Über uns.md#größe>)\n',
  'C#.md': '# C#\n',
  'Über uns.md': '---\naliases: [/old]\n---\n\n## Größe\n',
  '北京.md': '# 北京\n',
}
export const SLUGS = ['bei-jing', 'c-plus-plus', 'c-sharp', 'uber-uns']

const PIPELINE = `
  import permaslug from 'permaslug/remark'
  import rehypeStringify from 'rehype-stringify'
  import remarkFrontmatter from 'remark-frontmatter'
  import remarkParse from 'remark-parse'
  import remarkRehype from 'remark-rehype'
  import { unified } from 'unified'
  export const render = async (site, path, value) =>
    String(await unified().use([remarkParse, remarkFrontmatter, [permaslug, { site }], remarkRehype, rehypeStringify]).process({ path, value }))`

/** Each of remark, Vite and webpack gives a script that prints every page's HTML by its path. */
export const BUNDLER_FILES = {
  'render.mjs': PIPELINE,
  'remark.mjs': `
    import { readFileSync } from 'node:fs'
    import { loadSite } from 'permaslug/site'
    import { render } from './render.mjs'
    const site = await loadSite()
    const pages = await Promise.all(site.manifest.routes.map(async ({ path, file }) => [path, await render(site, file, readFileSync(file))]))
    console.log(JSON.stringify(Object.fromEntries(pages)))`,
  'main.js': `
    import { routes } from 'virtual:permaslug/routes'
    Promise.all(routes.map(async ({ path, load }) => [path, (await load()).default])).then((pages) => console.log(JSON.stringify(Object.fromEntries(pages))))`,
  'vite.config.mjs': `
    import permaslug from 'permaslug/vite'
    import { render } from './render.mjs'
    const routes = permaslug()
    const markdown = { name: 'markdown', transform: async (code, id) => id.endsWith('.md') ? 'export default ' + JSON.stringify(await render(routes.site, id, code)) : null }
    export default { plugins: [routes, markdown], build: { ssr: 'main.js', outDir: 'out-vite' } }`,
  'loader.cjs': `
    module.exports = async function (code) {
      const { render } = await import('./render.mjs')
      return 'export default ' + JSON.stringify(await render(this.getOptions().site, this.resourcePath, code))
    }`,
  'webpack.cjs': `
    const routes = require('permaslug/webpack')()
    const rules = [{ test: /\\.md$/, loader: require.resolve('./loader.cjs'), options: { site: routes.site } }]
    const config = { mode: 'production', target: 'node', entry: './main.js', output: { path: __dirname + '/out-webpack' }, module: { rules }, plugins: [routes] }
    require('webpack')(config, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()) })`,
}

export const ASTRO_FILES = {
  'astro.config.mjs': `
    import { defineConfig } from 'astro/config'
    import permaslug from 'permaslug/astro'
    export default defineConfig({ integrations: [permaslug()] })`,
  'src/content.config.ts': `
    import { defineCollection } from 'astro:content'
    import { glob } from 'permaslug/astro/loader'
    export const collections = { blog: defineCollection({ loader: glob({ pattern: '**/*.md', base: './src/content/blog' }) }) }`,
  'src/pages/blog/[...slug].astro': `---
import { getCollection, render } from 'astro:content'
export const getStaticPaths = async () => (await getCollection('blog')).map((entry) => ({ params: { slug: entry.id }, props: { entry } }))
const { Content } = await render(Astro.props.entry)
---
<Content />`,
}
