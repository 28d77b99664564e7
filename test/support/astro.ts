import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { makeProject } from './project.ts'

const MODULES = process.env.ASTRO_MODULES ?? fileURLToPath(new URL('../../node_modules', import.meta.url))
/** Astro cannot compile a package's components unless they share a top folder with the project. */
const PARENT = join(MODULES, '../.tmp')

const ASTRO = JSON.parse(readFileSync(join(MODULES, 'astro/package.json'), 'utf8'))
export const ASTRO_MAJOR = Number.parseInt(ASTRO.version, 10)

const COMMAND = fileURLToPath(new URL('../../packages/cli/bin/permaslug.js', import.meta.url))

/** Astro behaves otherwise under Vitest's variables, and by default calls home. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|NODE_ENV$|BASE_URL$|MODE$|DEV$|PROD$|SSR$|TEST$)/.test(name),
    ),
  ),
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_COLOR: '1',
}

/** A project with our packages, or those in `ASTRO_MODULES`. Its `node_modules` is its own, as Astro caches there. */
export function makeAstroProject(files = {}) {
  // Astro compiles the packages that a project depends on, and leaves others to Node.
  const dependencies = { astro: '*', '@astrojs/mdx': '*', '@astrojs/starlight': '*', '@permaslug/astro': '*' }
  const root = makeProject(
    { 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files },
    'astro-',
    PARENT,
  )
  mkdirSync(join(root, 'node_modules'))
  for (const name of readdirSync(MODULES).filter((each) => !each.startsWith('.'))) {
    symlinkSync(join(MODULES, name), join(root, 'node_modules', name), 'junction')
  }
  return root
}

/** A copy of an example, so that building it leaves the checkout as it is. */
export function copyExample(url) {
  const root = makeAstroProject()
  const filter = (path) => !['node_modules', 'dist', '.astro', '.turbo', 'test'].includes(basename(path))
  cpSync(fileURLToPath(url), root, { recursive: true, filter })
  return root
}

/** Runs Node in a project. `log()` is all that it has printed. */
function startNode(root, args, more = {}) {
  const child = spawn(process.env.ASTRO_NODE ?? process.execPath, args, {
    cwd: root,
    env: { ...env, ...more },
  })
  const closed = once(child, 'close')
  let log = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (log += text))
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await closed
  })
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      child.stdout.on('data', () => pattern.test(log) && resolve(pattern.exec(log)))
      closed.then(() => reject(new Error(log)))
    })
  return { closed, printed, log: () => log }
}

async function finished(root, args) {
  const { closed, log } = startNode(root, args)
  const [code] = await closed
  return { code, log: log(), problems: problemsIn(log()) }
}

export function runAstro(root, command) {
  return finished(root, [join('node_modules/astro', ASTRO.bin.astro), command])
}

export const runCommand = (root, ...args) => finished(root, [COMMAND, ...args])

/** Runs `astro build`. `problems` are our lines in its log, and `html(path)` is a built page, if there is one. */
export async function build(root, outDir = 'dist') {
  const result = await runAstro(root, 'build')
  const html = (path) => {
    const file = [`${path}/index.html`, `${path}.html`]
      .map((name) => join(root, outDir, name))
      .find(existsSync)
    return file && readFileSync(file, 'utf8')
  }
  const pages = () =>
    readdirSync(join(root, outDir), { recursive: true })
      .filter((name) => name.endsWith('.html'))
      .map((name) => `/${name.replaceAll('\\', '/').replace(/(?:\/?index)?\.html$/, '')}`)
      .sort()
  return { ...result, html, pages }
}

/** Starts a dev server for as long as the test lasts. */
export async function startDev(root) {
  const script = `const { dev } = await import('astro')
    const { address } = await dev({ server: { host: '127.0.0.1', port: 0 }, devToolbar: { enabled: false } })
    console.log('port', address.port)`
  const { printed, log } = startNode(root, ['--input-type=module', '-e', script])
  const [, port] = await printed(/port (\d+)\n/)
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`, { redirect: 'manual' })
  return { get, html: async (path) => (await get(path)).text(), log, problems: () => problemsIn(log()) }
}

/** Each as `file:line:column rule`. */
function problemsIn(log) {
  const lines = log.matchAll(
    /^(?:.*\[(?:permaslug|glob-loader)\] | *)(.+?): (?:warning|error): .*\[([a-z-]+)\]$/gm,
  )
  return [...lines].map(([, place, rule]) => `${place} ${rule}`)
}

export const headingIds = (html) => [...html.matchAll(/<h[1-6][^>]* id="([^"]*)"/g)].map(([, id]) => id)
export const hrefs = (html) => [...html.matchAll(/<a [^>]*?href="([^"]*)"/g)].map(([, href]) => href)
