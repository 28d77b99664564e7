import { PermaslugError } from '@permaslug/core'
import { decodeUrlPart, nearest, pathFault } from '@permaslug/core/content'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { remember } from '../../lists/collections.ts'
import { type Correction, LOCK_FILE } from '../../lock/format.ts'
import { mergeCorrections } from '../../lock/merge.ts'
import { UrlIndex } from '../../lock/url-index.ts'
import { nextLock } from '../../place/next-lock.ts'
import type { Plan } from '../../place/plan.ts'
import {
  anchorKey,
  externalUrl,
  isExternal,
  isUnder,
  joinAnchor,
  namesFile,
  pathKey,
  splitAnchor,
} from '../../urls/paths.ts'
import { writeLock } from '../../write/save-lock.ts'
import { openCurrentSite } from './current-plan.ts'

export interface AskedCorrection {
  old: string
  /** Without it, the old URL is given up. */
  target: string | undefined
  /** The file and line that ask for it, for messages. */
  place?: string
}

export interface CorrectionResult {
  from: string
  to: string | undefined
  /** What the user should know: something could not be checked. */
  notes: string[]
}

/** A list that is wrong throughout would give a message of any length. */
const MOST_FAULTS_NAMED = 5

const refuse = (message: string) => new PermaslugError('invalid-input', message)
const notYetLive = (url: string) =>
  `The live site has no \`${url}\` yet. The next build says if it still has none.`
const asFullUrl = (text: string | undefined) =>
  /^\s*https?:\/\//i.test(text ?? '') ? URL.parse(text ?? '') : null
const siteOf = (url: URL | null) => url?.host.replace(/^www\./, '')

/** A path or `/path#id` as the lock has it. An address pasted from a browser will do. */
function parsePath(written: string): string {
  const url = asFullUrl(written)
  const [path, id] = splitAnchor(url ? url.pathname + url.hash : written.trim())
  const fault = path.startsWith('/') ? pathFault(path) : 'it does not start with `/`'
  if (fault)
    throw refuse(`\`${written}\` is no path: ${fault}. Write one such as \`/guide\` or \`/guide#setup\`.`)
  return joinAnchor(decodeUrlPart(path).replace(/[%?#]/g, encodeURIComponent), decodeUrlPart(id))
}

/** A full URL is on this site if it has the host of `published` or of the old URL, and is below the path of `published`. */
function parseTarget(written: string, old: string, published: string | undefined): string {
  const [url, home] = [asFullUrl(written), asFullUrl(published)]
  const isHere = home
    ? siteOf(url) === siteOf(home) && isUnder(pathKey(home.pathname), pathKey(url?.pathname ?? ''))
    : siteOf(url) === siteOf(asFullUrl(old))
  if (!url || isHere) return parsePath(written)
  const external = externalUrl(url)
  if (external !== undefined) return external
  throw refuse(
    `\`${written}\` has a user name or an unusual host, which a redirect cannot have. Write a plain URL.`,
  )
}

/** Calls `step` for each item. If it refuses any, one error names the first few, with their places. */
function refuseTogether<Item extends { place?: string | undefined }, Result>(
  items: readonly Item[],
  step: (item: Item, isNamed: boolean) => Result,
): Result[] {
  const faults: string[] = []
  const results = items.flatMap((item) => {
    try {
      return [step(item, faults.length < MOST_FAULTS_NAMED)]
    } catch (error) {
      if (!(error instanceof PermaslugError) || item.place === undefined) throw error
      faults.push(`${item.place}: ${error.message}`)
      return []
    }
  })
  if (faults.length === 0) return results
  const more =
    faults.length > MOST_FAULTS_NAMED ? ` ${faults.length - MOST_FAULTS_NAMED} more rows are wrong.` : ''
  throw refuse(`${faults.slice(0, MOST_FAULTS_NAMED).join('\n')}${more} Nothing was recorded.`)
}

type Parsed = Pick<Correction, 'from' | 'to'> & { place: string | undefined }

/** A row that is repeated counts once. */
function parseAll(asked: readonly AskedCorrection[], published: string | undefined): Parsed[] {
  const parsed = new Map<string, Parsed>()
  refuseTogether(asked, ({ old, target, place }) => {
    const [from, to] = [
      parsePath(old),
      target === undefined ? undefined : parseTarget(target, old, published),
    ]
    if (to !== undefined && anchorKey(to) === anchorKey(from))
      throw refuse(`\`${from}\` cannot lead to itself. Name another target.`)
    const first = remember(parsed, anchorKey(from), () => ({ from, to, place }))
    if (anchorKey(first.to ?? '') !== anchorKey(to ?? ''))
      throw refuse(`\`${from}\` already leads to \`${first.to}\` (${first.place}). Remove one of the two.`)
  })
  return [...parsed.values()]
}

function nearUrl(url: string, plan: Plan): string | undefined {
  const [path, id] = splitAnchor(url)
  const page = plan.owners.ownerOf(path)
  if (!page)
    return nearest(
      path,
      plan.published.map((each) => plan.owners.pathOf(each)),
    )
  const near = nearest(id, plan.ids.get(page)?.headings.map((heading) => heading.id) ?? [])
  return near && joinAnchor(plan.owners.pathOf(page), near)
}

/** A page that has moved to another host takes its earlier paths along, unless they lead somewhere already. */
function forEarlierPaths({ from, to = '', at }: Correction, index: UrlIndex, { owners }: Plan): Correction[] {
  const { page, anchor } = index.find(from) ?? {}
  if (!isExternal(to) || !page || anchor || anchorKey(page.path) !== anchorKey(from)) return []
  const dead = page.was?.filter((path) => !owners.ownerOf(path) && !owners.isOverruled(path)) ?? []
  return dead.map((path) => ({ from: path, to, at }))
}

/** Records where old URLs lead, or that they are given up: all of them, or none. Only the lock's corrections change. */
export async function correctUrls(
  list: readonly AskedCorrection[],
  options: SiteOptions = {},
  host?: Host,
): Promise<CorrectionResult[]> {
  const settings = await resolveSettings({ ...options, lock: true }, host)
  const { published } = settings.options
  const parsed = parseAll(list, published)
  const { state, planFrom, hasContent } = await openCurrentSite(settings)
  if (state.stamp === '' && published === undefined)
    throw refuse(
      `There is no ${LOCK_FILE} in ${settings.root}. Run \`permaslug lock\` or \`permaslug keep\` first.`,
    )

  // The time is later than that of every correction so far, even one made with a clock that ran ahead.
  const earlier = state.lock.corrections ?? []
  const at = new Date(
    earlier.reduce((time, each) => Math.max(time, Date.parse(each.at) + 1), Date.now()),
  ).toISOString()
  const asked = parsed.map(({ from, to }): Correction => ({ from, to, at }))
  const plan = planFrom({
    ...state.lock,
    corrections: mergeCorrections({ pages: [], corrections: asked }, state.lock),
  })
  const planned = new Map(plan.corrections.map((each) => [anchorKey(each.from), each]))
  const unmet = new Set(plan.unmet)
  const corrected = new Set(earlier.map(({ from }) => anchorKey(from)))
  const index = new UrlIndex(state.lock)
  // With `published`, the lock of a built site shows the last deploy, and not the next.
  const isBehind = !hasContent && published !== undefined

  const checked = refuseTogether(parsed, ({ from, to }, isNamed) => {
    const result = planned.get(anchorKey(from)) as Correction
    const notes: string[] = []
    if (result.overtaken) {
      if (!isBehind)
        throw refuse(
          `\`${from}\` is live, and a live URL always wins. Remove or rename it first${hasContent ? '' : ', and update the lock'}.`,
        )
      notes.push(
        `The live site still has \`${from}\`. This takes effect if the next deploy no longer has it.`,
      )
      if (to !== undefined && !isExternal(to) && !index.find(to)) notes.push(notYetLive(to))
    } else if (unmet.has(result) && namesFile(to as string)) {
      notes.push(
        `The lock has only the files that pages link to. The next build says if it has no \`${to}\`.`,
      )
    } else if (unmet.has(result) && !isBehind) {
      const near = isNamed ? nearUrl(to as string, plan) : undefined
      const remedy = near
        ? `Did you mean \`${near}\`?`
        : `Correct it${hasContent ? '' : ', or update the lock first'}.`
      throw refuse(`The site has no \`${to}\`. ${remedy}`)
    } else if (unmet.has(result)) notes.push(notYetLive(to as string))
    if (to !== undefined && isExternal(to) && published === undefined)
      notes.push(
        `\`${to}\` is taken for another site, and is not checked. For a page of this site, give its path.`,
      )
    if (!corrected.has(anchorKey(from)) && !index.find(from)) {
      if (to === undefined)
        throw refuse(`The lock has no \`${from}\`, so there is nothing to forget. Check its spelling.`)
      // Most URLs in a list of 404s are older than the lock.
      if (list.length === 1)
        notes.push(`The lock had no \`${from}\`. If it was published, it leads there now.`)
    }
    return { correction: result.overtaken ? { from, to, at } : result, notes }
  })

  const stored = state.saved ?? { pages: [] }
  // Pages that come from content stay as they are stored, since this command's flags might name them differently.
  const pages = hasContent || published !== undefined ? stored.pages : nextLock(plan).pages
  const corrections = checked.flatMap(({ correction }) => [
    correction,
    ...forEarlierPaths(correction, index, plan),
  ])
  writeLock(settings, state, {
    ...stored,
    pages,
    corrections: mergeCorrections({ pages: [], corrections }, stored),
  })
  return checked.map(({ correction: { from, to }, notes }) => ({ from, to, notes }))
}

export async function correctUrl(
  old: string,
  target: string | undefined,
  options?: SiteOptions,
  host?: Host,
): Promise<CorrectionResult> {
  return (await correctUrls([{ old, target }], options, host))[0] as CorrectionResult
}
