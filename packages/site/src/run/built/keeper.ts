// The steps that keep a built site's old URLs working. `keep` and a framework's build both run these, in this order.

import { rmSync } from 'node:fs'
import { changesOf } from '../../check/guesses.ts'
import { reportLock } from '../../check/lock-problems.ts'
import type { UrlChange } from '../../check/url-changes.ts'
import type { RedirectFormat } from '../../config/options.ts'
import type { Settings } from '../../config/settings.ts'
import { type Lock, withoutFiles } from '../../lock/format.ts'
import { type LockState, withLiveCopy } from '../../lock/lock-file.ts'
import { rebaseLock } from '../../lock/rebase.ts'
import { checkOriginalLocale } from '../../match/translations/pair-pages.ts'
import { OutputFiles } from '../../place/output-files.ts'
import { honourOwnRules } from '../../place/own-rules.ts'
import type { Plan } from '../../place/plan.ts'
import { planFinished } from '../../place/plan-finished.ts'
import { finishedTable, type RedirectTable } from '../../place/redirect-table.ts'
import type { Problem } from '../../problems/problems.ts'
import type { BuiltFolder } from '../../read/html/built-files.ts'
import type { BuiltSite } from '../../read/html/built-site.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { isUnder, withoutHtml } from '../../urls/paths.ts'
import { type WriteOptions, writeRedirects } from '../../write/redirects/write-redirects.ts'
import { publicLockOf, saveLock } from '../../write/save-lock.ts'
import { splicePages } from '../../write/splice-pages.ts'

/** A build's output that has been read, and the lock. */
export interface ReadBuild {
  folder: BuiltFolder
  /** The path at which the folder is served, with no slash at its end. */
  base: string
  site: BuiltSite
  /** As `openLock` gives it. */
  lock: LockState
  /** The pages that a server renders, which have no file in the folder. */
  onDemand?: readonly FinishedPage[]
  /** What we add to the folder must work wherever it is served, as its own links do. */
  isPortable?: boolean
  /** The host gets rules for old paths, whatever the option `redirects` says. */
  hasRules?: boolean
  /** The folder is not the site that the lock describes, so its base says nothing of the lock's. */
  isOtherSite?: boolean | undefined
}

/** Moves the committed lock and the live site's copy to the folder's base. Each may have been made with another. */
function rebased({ lock: state, base, hasRules }: ReadBuild, paths: string[], settings: Settings): LockState {
  const canLeaveBase = hasRules || settings.redirects.some((format) => format !== 'html')
  const rebase = (lock: Lock) => rebaseLock(lock, base, paths, (path) => canLeaveBase || isUnder(base, path))
  const { lock, live } = state
  return {
    ...state,
    lock: rebase(lock),
    live: live?.kind === 'lock' ? { ...live, lock: rebase(live.lock) } : live,
  }
}

export class Keeper {
  readonly state: LockState
  readonly plan: Plan<FinishedPage>
  readonly table: RedirectTable
  readonly #planFrom: (lock: Lock) => Plan<FinishedPage>
  readonly #build: ReadBuild
  readonly #settings: Settings

  /** Matches the pages with the lock. It writes nothing. */
  constructor(build: ReadBuild, settings: Settings) {
    const { folder, base, site, lock, onDemand = [], isOtherSite } = build
    const pages = [...site.pages, ...onDemand]
    const [paths, files] = [pages.map(({ path }) => path), pages.map(({ file }) => file)]
    this.state = withLiveCopy(isOtherSite ? lock : rebased(build, paths, settings), files)
    honourOwnRules(site, folder, this.state.lock, settings.root)
    checkOriginalLocale(pages, settings.sharedIds)
    const output =
      settings.options.files === false || isOtherSite ? undefined : new OutputFiles(folder, base, site.pages)
    this.#planFrom = (from) =>
      planFinished(pages, output ? from : withoutFiles(from), site.otherPaths, settings, output?.read(from))
    this.plan = this.#planFrom(this.state.lock)
    const table = finishedTable(this.plan)
    this.table = output?.withTextCopies(table) ?? table
    this.#build = build
    this.#settings = settings
  }

  /** The problems of the pages themselves. */
  get problems(): Problem[] {
    return [...this.#build.site.problems, ...this.plan.problems]
  }

  /** What has become of the URLs that were published before. */
  get changes(): UrlChange[] {
    return changesOf(this.plan)
  }

  /** The URLs that are lost, and a lock that is out of date. `source` decides which remedy is named. */
  reportLock(source: 'built' | 'framework'): Problem[] {
    return reportLock(this.plan, this.state, this.#settings, source)
  }

  /** Adds old ids to the pages, and removes the redirect pages of an earlier run that lead nowhere now. */
  editPages(): void {
    const { plan, table } = this
    const { site, isPortable = false } = this.#build
    splicePages({ ...plan, published: site.pages }, this.#settings.root, isPortable)
    // Without a lock, we cannot tell which of them are still needed.
    for (const [path, file] of plan.lock.pages.length === 0 ? [] : site.ownRedirects) {
      const isNeeded = [path, withoutHtml(path)].some((key) => table.targets.has(key) || table.moved.has(key))
      if (!isNeeded) rmSync(file, { force: true })
    }
  }

  /** Writes the redirects and the public lock into `dir`, which is the folder or a copy of it. Returns warnings. */
  writeRedirects(
    dir: string,
    {
      table = this.table,
      formats,
      ...options
    }: WriteOptions & { table?: RedirectTable; formats?: RedirectFormat[] } = {},
  ): Problem[] {
    const { base: servedAt, isPortable } = this.#build
    const source = {
      settings: this.#settings,
      redirectTable: table,
      publicLock: publicLockOf(this.state, this.plan),
    }
    return writeRedirects(source, dir, formats, { servedAt, isPortable, ...options })
  }

  /** Returns whether the lock file has changed. */
  saveLock(writer?: Lock['writer']): boolean {
    const { plan, state } = this
    return saveLock(
      this.#settings,
      state,
      (lock) => (lock === state.lock ? plan : this.#planFrom(lock)),
      writer,
    )
  }
}
