import { formatGuesses, formatVersions, guessesAmong } from '../../check/guesses.ts'
import type { RedirectFormat } from '../../config/options.ts'
import { projectPath } from '../../files/names.ts'
import { withLiveCopy } from '../../lock/lock-file.ts'
import { type Redirect, RedirectTable } from '../../place/redirect-table.ts'
import type { Problem } from '../../problems/problems.ts'
import { pathOfFile } from '../../read/html/built-files.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { encodeAnchor, namesFile, pathKey, servedKey, splitAnchor } from '../../urls/paths.ts'
import type { WriteOptions } from '../../write/redirects/write-redirects.ts'
import { Keeper } from '../built/keeper.ts'
import { saveBuiltFixes } from './built-fixes.ts'
import { claimConfigured, claimForCopies } from './claims.ts'
import { findOnDemandPages } from './on-demand-pages.ts'
import type { SeenPage } from './output.ts'
import { PredictedSite, type Prediction } from './predicted-site.ts'
import { type FrameworkPages, type Reading, sourceOf } from './read-pages.ts'
import { rewriteLinks } from './rewrite-links.ts'
import { shareSections } from './several-files.ts'
import { SourceLinks } from './source-links.ts'

function seenOf(homes: Iterable<[string, FinishedPage]>): [string, SeenPage][] {
  return [...homes].map(([file, { path, built }]) => [file.normalize('NFC'), { path: pathKey(path), built }])
}

/** The command reads only the Markdown in folders whose paths it can predict. It must leave all other pages alone. */
function markBuiltPages({ site, homes }: FrameworkPages, { project, output }: Reading): void {
  for (const page of site.pages) page.built = true
  const dirs = new Set(output.predictFolders(new Map(seenOf(homes))).map(({ dir }) => dir))
  for (const [file, page] of homes) {
    const source = dirs.has(output.nameOf(file)?.folder.dir ?? '') ? sourceOf(file, project) : undefined
    if (source && source.key === page.file && source.frontmatter.draft !== true) page.built = undefined
  }
}

/** Where pages are files, the old path `/old` was `old.html`, and was served under that name too. */
function asFiles(table: RedirectTable, trailingSlash: boolean): RedirectTable {
  const asFile = (redirect: Redirect): Redirect => {
    const [path] = splitAnchor(redirect.from)
    const wasFolder = path.endsWith('/') && (!trailingSlash || path === '/')
    if (
      wasFolder ||
      (namesFile(path) && namesFile(redirect.to)) ||
      /\.html?$/i.test(path) ||
      table.hasRoute(path)
    )
      return redirect
    return { ...redirect, from: `${path.replace(/\/$/, '')}.html${redirect.from.slice(path.length)}` }
  }
  const { routes, redirects, movedAnchors } = table
  return new RedirectTable({
    routes,
    redirects: redirects.map(asFile),
    movedAnchors: movedAnchors.map(asFile),
  })
}

/** A framework's build. It goes through the steps of `keep`, and also has the links of its Markdown resolved. */
export class FrameworkBuild {
  readonly keeper: Keeper
  readonly #reading: Reading
  readonly #pages: FrameworkPages
  /** The files that a server renders. */
  readonly #onDemand = new Set<string>()
  /** The page that a link to each file leads to, whether it is in the output or a server renders it. */
  readonly #homes: Map<string, FinishedPage>
  readonly #links: SourceLinks

  constructor(reading: Reading, pages: FrameworkPages) {
    const { project, output, shown } = reading
    const { settings } = project
    const { site, folder } = pages
    const known = output.knownFiles.map((file) => projectPath(settings.root, file).normalize('NFC'))
    const { lock } = withLiveCopy(project.lock, [...known, ...site.pages.map(({ file }) => file)])
    markBuiltPages(pages, reading)
    shareSections(pages, shown, settings.options.lock === 'frozen' ? lock : undefined)
    const onDemandFiles = findOnDemandPages(site, lock, reading)
    const onDemand = [...onDemandFiles.keys()]
    const all = [...site.pages, ...onDemand]
    const livePaths = new Set(all.map(({ path }) => pathKey(path)))
    for (const path of output.routes.fixed.keys()) if (!livePaths.has(path)) site.otherPaths.add(path)
    claimConfigured(all, output, lock)

    const built = {
      folder,
      base: output.routes.base,
      site,
      lock: project.lock,
      onDemand,
      hasRules: output.hasAdapter,
    }
    const first = new Keeper(built, settings)
    this.keeper = claimForCopies(pages.copies, first.plan) ? new Keeper(built, settings) : first
    this.#reading = reading
    this.#pages = pages
    this.#homes = new Map(pages.homes)
    for (const [page, file] of onDemandFiles)
      if (file && this.#onDemand.add(file)) this.#homes.set(file, page)
    this.#links = new SourceLinks(reading, this.keeper, this.#homes)
  }

  /** The Markdown files that a page shows or a server renders. */
  get files(): Set<string> {
    return new Set([
      ...this.#homes.keys(),
      ...[...this.#pages.shownOn.values()].flatMap((shown) => [...shown.keys()]),
    ])
  }

  /** What this build has shown, for the next prediction. A path that was only predicted is left out. */
  get seen(): { pages: [file: string, page: SeenPage][]; paths: string[] } {
    const { routes, isBundled } = this.#reading.output
    const ofFiles = this.#pages.folder.files.flatMap(({ name }) =>
      isBundled(name) ? [] : pathOfFile(name, routes.base),
    )
    return {
      pages: seenOf([...this.#homes].filter(([file, { built }]) => built || !this.#onDemand.has(file))),
      paths: [...new Set([...ofFiles, ...this.#pages.site.pages.map(({ path }) => path)].map(pathKey))],
    }
  }

  /** The encoded target of each old path that a server can redirect without a page, by the path's `pathKey`. */
  get serverRedirects(): Map<string, string> {
    const { table } = this.keeper
    const { output, project } = this.#reading
    const targets = new Map<string, string>()
    for (const [key, to] of project.settings.redirects.includes('html') ? table.targets : []) {
      // A server never sees the hash, so only a page can send moved sections on. Another spelling of a path may loop.
      if (table.moved.has(key) || servedKey(to) === servedKey(key)) continue
      targets.set(key, encodeAnchor(to))
      if (!output.pagesAreFolders) targets.set(`${key}.html`, encodeAnchor(to))
    }
    return targets
  }

  /** The lines that a build prints of the site's versions and of its guesses. */
  get summary(): string[] {
    const { state, plan } = this.keeper
    const guesses = state.lock.pages.length === 0 ? [] : guessesAmong(this.keeper.changes)
    return [formatVersions(plan.editions.versionFolders), formatGuesses(guesses)].filter(Boolean)
  }

  /** Puts the resolved links and the old ids into the pages. */
  editPages(): void {
    rewriteLinks(this.#pages, this.#links, this.#reading)
    this.keeper.editPages()
  }

  /**
   * Call it once other integrations have added their files. `prediction` is the one that follows from this build.
   * It also saves the fixes of the outdated links, for `check --fix`.
   */
  async report(prediction: Prediction): Promise<Problem[]> {
    const { problems, fixes } = await this.#links.report([...this.#onDemand])
    saveBuiltFixes(this.#reading.project.settings.root, fixes, this.files)
    return [...problems, ...this.keeper.problems, ...(await this.#reportLock(prediction))]
  }

  /**
   * A lock that the command wrote, or one of format 1, has only the pages whose paths can be predicted. If such a
   * lock is frozen, it is judged as the command would judge it.
   */
  async #reportLock(prediction: Prediction): Promise<Problem[]> {
    const { isOn, lock } = this.keeper.state
    const problems = isOn ? this.keeper.reportLock('framework') : []
    const isStale = ({ rule }: Problem) => rule === 'stale-lock'
    if (!problems.some(isStale) || lock.pages.some(({ built }) => built)) return problems
    if (prediction.folders.length === 0) {
      const severity = lock.version === 1 ? 'warning' : 'error'
      return problems.map((problem) => (isStale(problem) ? { ...problem, severity } : problem))
    }
    const { site } = await PredictedSite.open(this.#reading.project.settings, {
      ...prediction,
      files: new Map(),
    })
    return site.problems.some(isStale) ? problems : problems.filter((problem) => !isStale(problem))
  }

  /** Writes the redirects into `dir`, which is the output or an adapter's copy of it. */
  writeRedirects(dir: string, { hostRules, ...options }: WriteOptions): Problem[] {
    const { output, project } = this.#reading
    const { redirects: wanted, trailingSlash } = project.settings
    const { table } = this.keeper
    // An adapter's rules take the place of the formats that write the same file.
    const writesSameFile = (format: RedirectFormat) =>
      hostRules !== undefined &&
      hostRules.host !== 'vercel' &&
      (format === 'netlify' || format === 'cloudflare')
    const formats = wanted.filter((format) => !writesSameFile(format))
    const wantsRules = wanted.some(
      (each) => each === 'html' || each === hostRules?.host || writesSameFile(each),
    )
    const isMoved = table.redirects.length + table.movedAnchors.length > 0
    return this.keeper.writeRedirects(dir, {
      ...options,
      origin: output.origin,
      table: output.pagesAreFolders ? table : asFiles(table, trailingSlash),
      formats,
      hostRules: wantsRules && isMoved ? hostRules : undefined,
    })
  }
}
