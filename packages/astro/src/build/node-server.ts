// Node's adapter has no file of rules, and Astro's own redirects must be known before the build. So the server's
// bundle gets a handler that answers for old paths, and its table is filled in once the build has shown them.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { writeText } from '@permaslug/site/host'
import type { VitePlugin } from './page-reports.ts'

const HANDLER = '\0permaslug:node-handler'
const TABLE = 'PERMASLUG_REDIRECTS'

/** Wraps the function that both modes of the adapter answer with when there is no static file. */
const handlerCode = (
  original: string,
) => `import { createAppHandler as create } from ${JSON.stringify(original)}
const targets = new Map(${TABLE})
function targetOf(path) {
  try {
    return targets.get(decodeURIComponent(path).normalize().replace(/\\/$/, ''))
  } catch {}
}
export function createAppHandler(...setup) {
  const handle = create(...setup)
  return (request, response, ...rest) => {
    const [, path, query] = /^([^?]*)(.*)$/s.exec(request.originalUrl ?? request.url)
    const to = (request.method === 'GET' || request.method === 'HEAD') && targetOf(path)
    if (!to) return handle(request, response, ...rest)
    response.writeHead(301, { location: to.replace(/#|$/, (mark) => query + mark) }).end()
  }
}`

/** The server that Node's adapter builds. */
export class NodeServer {
  /** The built file that has the table. Without it, old paths get pages. */
  #file: string | undefined

  readonly plugin: VitePlugin

  constructor() {
    let original = ''
    this.plugin = {
      name: 'permaslug:node-redirects',
      apply: 'build',
      resolveId: {
        order: 'pre',
        filter: { id: /^\.\/serve-app\.js$/ },
        handler(id, importer = '') {
          if (id !== './serve-app.js' || !importer.includes('/@astrojs/node/')) return null
          original = join(dirname(importer), id)
          return HANDLER
        },
      },
      load: {
        filter: { id: /permaslug:/ },
        handler: (id) => (id === HANDLER ? handlerCode(original) : null),
      },
      writeBundle: ({ dir = '' }, bundle) => {
        const chunk = Object.values(bundle).find((each) => each.type === 'chunk' && HANDLER in each.modules)
        if (chunk) this.#file = join(dir, chunk.fileName)
      },
    }
  }

  /** Has the server answer these paths with a 301. Returns whether it will. */
  redirect(targets: ReadonlyMap<string, string>): boolean {
    if (this.#file === undefined) return false
    const code = readFileSync(this.#file, 'utf8').replace(new RegExp(`(?<=new Map\\()${TABLE}`), () =>
      JSON.stringify([...targets]),
    )
    writeText(this.#file, code, { fsync: false })
    return true
  }
}
