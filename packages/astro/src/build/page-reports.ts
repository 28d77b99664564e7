// Only a theme knows which URL it gives a file. So while Astro renders, each page reports the files that it shows.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { AstroConfig } from 'astro'
import type { Report } from './page-runtime.ts'

export type VitePlugin = Extract<NonNullable<AstroConfig['vite']['plugins']>[number], { name: string }>

const LISTENER = Symbol.for('@permaslug/astro/listener')
const RUNTIME = '\0permaslug:runtime'
const CONTENT = '\0permaslug:content'
const IMPORT_RUNTIME = `import * as $permaslug from ${JSON.stringify(RUNTIME)};`

/** What the user's code gets in place of `astro:content`. */
const CONTENT_CODE = [
  IMPORT_RUNTIME,
  "import * as content from 'astro:content'",
  "export * from 'astro:content'",
  'export const render = (entry) => $permaslug.renderEntry(content.render, entry)',
  ...['getCollection', 'getEntry', 'getEntries', 'getEntryBySlug'].map(
    (name) => `export const ${name} = (...input) => $permaslug.getEntries(content.${name}(...input))`,
  ),
].join('\n')

/** Changes the module that Astro has compiled from a Markdown or an MDX file. Its lines keep their numbers. */
function withReports(code: string, file: string): string {
  const name = JSON.stringify(file)
  if (!file.endsWith('.mdx')) {
    // The file's own text is in the module too. It cannot match, because its tabs and line ends are escaped.
    const reporting = code
      .replace(
        /\$\{unescapeHTML\(html\(\)\)\}(?=`;?\n)/,
        () => `\${$permaslug.show(result, ${name}, html())}`,
      )
      .replace(/(?<=\t)return await html\(\)/, () => `return $permaslug.handOut(${name}, await html())`)
    return `${reporting}\n${IMPORT_RUNTIME}`
  }
  const renamed = code.replace(/^function _createMdxContent\(/m, 'function $permaslugContent(')
  if (renamed === code) return code
  return `${renamed}\n${IMPORT_RUNTIME}
    import { jsx as $permaslugJsx } from 'astro/jsx-runtime'
    function _createMdxContent(props) {
      return $permaslugJsx($permaslug.ShownMdx, { file: ${name}, content: $permaslugContent(props) })
    }`
}

/** Listens for the reports of pages until `stop` is called. `plugin` makes the pages send them. */
export function listenToPages(
  { adapter, experimental }: AstroConfig,
  onReport: (report: Report) => void,
): { plugin: VitePlugin; stop(): void } {
  Reflect.set(globalThis, LISTENER, onReport)
  // Cloudflare's adapter renders in another process, and `parallelPrerender` in other threads. Those report over HTTP.
  const needsServer = adapter !== undefined || Reflect.get(experimental, 'parallelPrerender')
  const secret = `/${randomUUID()}`
  const server = createServer(async (request, response) => {
    if (request.url === secret) onReport((await json(request)) as Report)
    response.end()
  }).unref()
  async function address(): Promise<string> {
    if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening')
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}`
  }

  const plugin: VitePlugin = {
    name: 'permaslug:page-reports',
    apply: 'build',
    // Astro 5 has one bundle for the pages that it prerenders and for the server.
    applyToEnvironment: ({ name, config }) =>
      name === ('prerender' in config.environments ? 'prerender' : 'ssr'),
    resolveId: {
      order: 'pre',
      filter: { id: /^astro:content$|permaslug:runtime$/ },
      handler: (id, importer) =>
        id === RUNTIME ? id : id === 'astro:content' && importer !== CONTENT ? CONTENT : null,
    },
    load: {
      filter: { id: /permaslug:/ },
      async handler(id) {
        if (id !== RUNTIME) return id === CONTENT ? CONTENT_CODE : null
        // As a virtual module, it imports the project's own copy of Astro.
        const code = readFileSync(new URL('page-runtime.js', import.meta.url), 'utf8')
        const url = needsServer && this.environment.name === 'prerender' ? await address() : ''
        return `const PERMASLUG_ADDRESS = ${JSON.stringify(url)};${code}`
      },
    },
    transform: {
      filter: { id: /\.(?:mdx?|markdown)(?:\?|$)/ },
      handler(code, id) {
        const [file = '', query = ''] = id.split('?')
        const isCompiled = /\.(?:mdx?|markdown)$/.test(file) && /^$|^astroMarkdown/.test(query)
        return isCompiled ? { code: withReports(code, file), map: null } : null
      },
    },
  }
  return {
    plugin,
    stop() {
      Reflect.deleteProperty(globalThis, LISTENER)
      server.close()
    },
  }
}
