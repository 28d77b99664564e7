import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  type FrameworkBuild,
  type FrameworkOutput,
  isMarkdown,
  joinPath,
  pathKey,
  ShownFiles,
  statOf,
} from '@permaslug/site/host'
import { predictFolders } from '../predict/predict-folders.ts'
import type { Session } from '../session.ts'
import { mayCopyOutput, writeRedirects } from './hosts.ts'
import { NodeServer } from './node-server.ts'
import { listenToPages, type VitePlugin } from './page-reports.ts'
import { reportSkippedMdx, reportUnknown, reportUnrouted } from './verify.ts'

/** What Astro has compiled to render the pages with. Most of it is about to be removed. */
const SERVER_CODE = /^(?:\.prerender|_worker\.js)\/|\.mjs(?:\.map)?$/
const ERROR_PAGE = /^500(?:\/index)?\.html$/

/** What Astro knows of its output, beyond what the files say. */
function describeOutput(session: Session, dir: string): FrameworkOutput {
  const { config, routes, collections } = session
  const isBundled = (name: string) => name.startsWith(`${config.build.assets}/`)
  const publicDir = fileURLToPath(config.publicDir)
  return {
    dir,
    routes,
    origin: config.site && new URL(config.site).origin,
    pagesAreFolders: config.build.format === 'directory',
    hasAdapter: config.adapter !== undefined,
    isServed: (name) => !SERVER_CODE.test(name),
    isBundled,
    isRendered: (name) => !isBundled(name) && !ERROR_PAGE.test(name) && !statOf(publicDir + name),
    redirects: Object.entries(config.redirects).map(([from, to]) => ({
      from: routes.base + pathKey(joinPath(from)),
      to: typeof to === 'string' ? to : to.destination,
    })),
    knownFiles: routes.hasOnDemand ? session.knownFiles : [],
    nameOf: (file) => collections.nameOf(file),
    predictFolders: (seen) => predictFolders(session, seen),
  }
}

/** One `astro build`. It collects what the pages show, and hands that and the output to the steps of `keep`. */
export class Build {
  readonly vitePlugins: VitePlugin[]
  readonly #session: Session
  readonly #shown = new ShownFiles()
  /** With `incrementalBuild`, Astro copies a page from the last build, so the page reports nothing. */
  readonly #lastHtml: Map<string, string> | undefined
  readonly #nodeServer = new NodeServer()
  readonly #stopListening: () => void
  #output: FrameworkBuild | undefined

  constructor(session: Session) {
    const root = fileURLToPath(session.config.root)
    if (Reflect.get(session.config.experimental, 'incrementalBuild'))
      this.#lastHtml = new Map(session.last.html)
    for (const [file, html] of this.#lastHtml ?? []) if (statOf(file)) this.#shown.add(file, html)
    // Vite knows an MDX file by its real path, and a loader by the symbolic links that lead to it.
    const linked = new Map<string, string>()
    const { plugin, stop } = listenToPages(session.config, ({ file: name, html, path }) => {
      const named = resolve(root, name)
      if (path === undefined && named.endsWith('.mdx') && statOf(named))
        linked.set(realpathSync(named), named)
      const file = linked.get(named) ?? named
      if (!isMarkdown(file)) return
      this.#shown.add(file, html, path && session.routes.base + path)
      if (path) this.#lastHtml?.set(file, html)
    })
    this.vitePlugins = [plugin, this.#nodeServer.plugin]
    this.#session = session
    this.#stopListening = stop
  }

  /** Puts links and old ids into the pages, before other integrations compress or copy them. */
  async editPages(url: URL): Promise<void> {
    const session = this.#session
    this.#stopListening()
    await session.settled()
    const output = describeOutput(session, fileURLToPath(url))
    const predicted = session.routes.hasOnDemand ? session.predicted : undefined
    this.#output = await session.project.readBuild(output, this.#shown, predicted)
    this.#output.editPages()
    if (mayCopyOutput(session.config)) writeRedirects(session, this.#output, output.dir)
  }

  /** Reports the problems, writes the redirects, and only then saves the lock. */
  async finish(url: URL): Promise<void> {
    // Astro does not call the hook for `editPages` if it prerenders nothing.
    if (!this.#output) await this.editPages(url)
    const [session, output] = [this.#session, this.#output as FrameworkBuild]
    const { reporter, rendered } = session
    const prediction = session.save({ ...output.seen, html: [...(this.#lastHtml ?? [])] })
    reporter.report('output', [
      ...(await output.report(prediction)),
      ...[...rendered.keys()].sort().flatMap((file) => rendered.get(file) ?? []),
      ...reportUnrouted(session, output.files),
      ...reportUnknown(session, output.files),
      ...reportSkippedMdx(session),
    ])
    // Node's server prefers a file to its handler, so a path that the handler redirects must get no page.
    const { serverRedirects } = output
    const skips = this.#nodeServer.redirect(serverRedirects)
      ? (path: string) => serverRedirects.has(path)
      : undefined
    reporter.report('redirects', writeRedirects(session, output, fileURLToPath(url), skips))
    for (const line of output.summary) reporter.inform(line)
    if (output.keeper.saveLock()) reporter.inform('Updated permaslug.lock.json.')
  }
}
