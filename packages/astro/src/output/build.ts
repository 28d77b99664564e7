import { formatGuesses, type Problem, Project } from '@permaslug/site'
import {
  changesOf,
  type FinishedPage,
  finishedTable,
  guessesAmong,
  type LockState,
  loadParser,
  type Plan,
  pathKey,
  pathOfFile,
  publicLockOf,
  type RedirectSource,
  reportLock,
  saveLock,
} from '@permaslug/site/host'
import type { Marks } from '../marks.ts'
import type { Session } from '../session.ts'
import { BuildLinks } from './build-links.ts'
import { editOutput } from './edit-output.ts'
import { mayCopyOutput } from './hosts.ts'
import { planBuild } from './plan-build.ts'
import { readOutput } from './read-output.ts'
import { readSitePages, type SitePages } from './site-pages.ts'
import { reportSkippedMdx, reportUnknown, reportUnrouted } from './verify.ts'
import { writeOldPaths } from './write-redirects.ts'

/** What was learnt from a build's output. */
export interface Observed {
  pages: SitePages
  lock: LockState
  plan: Plan<FinishedPage>
  redirects: RedirectSource
  links: BuildLinks
  /** Of every file in the output. */
  paths: string[]
}

/** Reads the pages, and puts links and old ids into them, before other integrations compress or copy them. */
export async function observeBuild(session: Session, marks: Marks, dir: string): Promise<Observed> {
  await session.settled()
  marks.nameByLinks(session.collections.all.map((collection) => collection.dir))
  const output = readOutput(dir, session, marks)
  const pages = await readSitePages(session, output, marks.files)
  const lock = session.lockFor(pages.pages.map(({ file }) => file))
  const plan = planBuild(session, pages, lock.lock)
  const table = finishedTable(plan)
  const links = new BuildLinks(session, dir, pages, plan, table)
  if (session.site) await loadParser()
  editOutput(output, marks, pages, { ids: plan.ids, table, resolve: links.resolve.bind(links) })
  const paths = output.files.flatMap(({ name }) =>
    name.startsWith(`${session.config.build.assets}/`) ? [] : pathKey(pathOfFile(name, session.routes.base)),
  )
  const redirects = { settings: session.settings, redirectTable: table, publicLock: publicLockOf(lock, plan) }
  if (mayCopyOutput(session.config)) writeOldPaths(session, redirects, dir)
  return {
    pages,
    lock,
    plan,
    redirects,
    links,
    paths: [...new Set([...paths, ...output.pages.map(({ key }) => key)])],
  }
}

/**
 * A lock that the command wrote, or one of format 1, has only the pages whose URLs are known before a build.
 * So a frozen one is judged as the command would judge it.
 */
async function excuseStale(session: Session, { lock }: LockState, problems: Problem[]): Promise<Problem[]> {
  const isStale = ({ rule }: Problem) => rule === 'stale-lock'
  if (!problems.some(isStale) || lock.pages.some(({ built }) => built)) return problems
  if (session.collections.folders.length === 0) {
    const severity = lock.version === 1 ? 'warning' : 'error'
    return problems.map((problem) => (isStale(problem) ? { ...problem, severity } : problem))
  }
  const { site } = await Project.open(...session.siteSetup({ links: 'off' }))
  return site.problems.some(isStale) ? problems : problems.filter((problem) => !isStale(problem))
}

/** Reports, writes the redirects, and only then saves the lock. `rendered` has the problems that our plugin found. */
export async function finishBuild(
  session: Session,
  { pages, lock, plan, redirects, links, paths }: Observed,
  { dir, marks, rendered }: { dir: string; marks: Marks; rendered: ReadonlyMap<string, Problem[]> },
): Promise<void> {
  const { reporter, settings, entries } = session
  const problems = [
    ...(await links.report()),
    ...[...rendered.keys()].sort().flatMap((file) => rendered.get(file) ?? []),
    ...pages.problems,
    ...plan.problems,
    ...reportUnrouted(session, pages),
    ...(lock.isOn ? reportUnknown(session, pages, [...marks.files, ...entries.files]) : []),
    ...reportSkippedMdx(session, entries.files, rendered),
  ]
  const onDemand = new Set(pages.onDemand)
  const seen = [...pages.homes].filter(([source]) => !onDemand.has(source))
  session.remember({
    paths,
    pages: seen.map(([{ absolute }, { path, built }]) => [
      absolute.normalize('NFC'),
      { path: pathKey(path), built },
    ]),
  })

  const ofLock = lock.isOn ? reportLock(plan, lock, settings, 'framework') : []
  reporter.report('output', [...problems, ...(await excuseStale(session, lock, ofLock))])
  reporter.report('redirects', writeOldPaths(session, redirects, dir))
  const guesses = lock.lock.pages.length > 0 && formatGuesses(guessesAmong(changesOf(plan)))
  if (guesses) reporter.inform(guesses)
  if (saveLock(settings, lock, (from) => (from === lock.lock ? plan : planBuild(session, pages, from))))
    reporter.inform('Updated permaslug.lock.json.')
}
