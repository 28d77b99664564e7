import { PermaslugError } from '@permaslug/core'
import { decodeUrlPart, nearest, pathFault } from '@permaslug/core/content'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { type Correction, LOCK_FILE } from '../../lock/format.ts'
import { mergeCorrections } from '../../lock/merge.ts'
import { UrlIndex } from '../../lock/url-index.ts'
import { nextLock } from '../../place/next-lock.ts'
import type { Plan } from '../../place/plan.ts'
import { anchorKey, joinAnchor, splitAnchor } from '../../urls/paths.ts'
import { writeLock } from '../../write/save-lock.ts'
import { openCurrentSite } from './current-plan.ts'

export interface CorrectionResult {
  from: string
  to: string | undefined
  /** What the user should know: something could not be checked. */
  notes: string[]
}

const refuse = (message: string) => new PermaslugError('invalid-input', message)

/** A path or `/path#id` as the lock has it. An address pasted from a browser will do. */
function parseUrl(written: string, isTarget: boolean, published: string | undefined): string {
  let text = written.trim()
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) {
    const { origin, pathname, hash } = new URL(text)
    if (isTarget && origin !== (published && new URL(published).origin))
      throw refuse(
        `\`${written}\` may be on another site, and a forward stays on this one. Write its path, or give your host a rule.`,
      )
    text = pathname + hash
  }
  const [path, id] = splitAnchor(text)
  const fault = path.startsWith('/') ? pathFault(path) : 'it does not start with `/`'
  if (fault)
    throw refuse(`\`${written}\` is no path: ${fault}. Write one such as \`/guide\` or \`/guide#setup\`.`)
  return joinAnchor(decodeUrlPart(path).replace(/[%?#]/g, encodeURIComponent), decodeUrlPart(id))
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

/** Records that an old URL leads to `target`, or with none that it is given up. Only the lock's corrections change. */
export async function correctUrl(
  old: string,
  target: string | undefined,
  options: SiteOptions = {},
  host?: Host,
): Promise<CorrectionResult> {
  const settings = await resolveSettings({ ...options, lock: true }, host)
  const { published } = settings.options
  const [from, to] = [
    parseUrl(old, false, published),
    target === undefined ? undefined : parseUrl(target, true, published),
  ]
  const { state, planFrom, hasContent } = await openCurrentSite(settings)
  if (state.stamp === '' && published === undefined)
    throw refuse(
      `There is no ${LOCK_FILE} in ${settings.root}. Run \`permaslug lock\` or \`permaslug keep\` first.`,
    )
  if (to !== undefined && anchorKey(to) === anchorKey(from))
    throw refuse(`\`${from}\` cannot lead to itself. Name another target.`)

  // Later than all that was said before, even by a clock that ran ahead.
  const times = state.lock.corrections?.map(({ at }) => Date.parse(at) + 1) ?? []
  const asked: Correction = { from, to, at: new Date(Math.max(Date.now(), ...times)).toISOString() }
  const plan = planFrom({
    ...state.lock,
    corrections: mergeCorrections({ pages: [], corrections: [asked] }, state.lock),
  })
  const result = plan.corrections.find(({ at }) => at === asked.at) as Correction
  // With `published`, the lock of a built site shows the last deploy, and not the next.
  const isBehind = !hasContent && published !== undefined
  const notes: string[] = []
  if (result.overtaken) {
    const fault = `\`${from}\` is live, and a live URL always wins.`
    if (!isBehind)
      throw refuse(`${fault} Remove or rename it first${hasContent ? '' : ', and update the lock'}.`)
    notes.push(`${fault} This holds only if the next deploy no longer has it.`)
  } else if (plan.unmet.includes(asked)) {
    const near = nearUrl(to as string, plan)
    const remedy = near
      ? `Did you mean \`${near}\`?`
      : `Correct it${hasContent ? '' : ', or update the lock first'}.`
    if (!isBehind) throw refuse(`The site has no \`${to}\`. ${remedy}`)
    notes.push(`The live site has no \`${to}\` yet. The next build says if it still has none.`)
  }
  const wasCorrected = state.lock.corrections?.some((each) => anchorKey(each.from) === anchorKey(from))
  if (!wasCorrected && !new UrlIndex(state.lock).find(from)) {
    if (to === undefined)
      throw refuse(`The lock has no \`${from}\`, so there is nothing to forget. Check its spelling.`)
    notes.push(`The lock had no \`${from}\`. If it was published, it leads there now.`)
  }

  const correction = result.overtaken ? asked : result
  const stored = state.saved ?? { pages: [] }
  // The pages change only where they are not read from content, which other flags might have named otherwise.
  const pages = hasContent || published !== undefined ? stored.pages : nextLock(plan).pages
  writeLock(settings, state, {
    pages,
    corrections: mergeCorrections({ pages: [], corrections: [correction] }, stored),
  })
  return { from, to: correction.to, notes }
}
