import { createSluggerFrom, type Naming, numbered, type Slugger, slugOrFallback } from '../slug/slugger.ts'
import { githubAnchors } from './github.ts'
import type { HeadingOptions } from './options.ts'
import type { Anchor, HeadingSource, Place } from './outline.ts'

export interface Heading {
  depth: number
  text: string
  id: string
  line: number
  /** Other ids that lead to this heading. */
  aliases: string[]
}

/** A problem at a place in one document. */
export interface Finding extends Place {
  rule:
    | 'duplicate-id'
    | 'missing-dictionary'
    | 'missing-page'
    | 'missing-anchor'
    | 'outdated-link'
    | 'script-anchor'
  severity: 'error' | 'warning'
  message: string
  suggestion?: string
  /** Where a link leads. It is the same on whatever page the link stands. */
  target?: string
}

/** The ids that a heading has had. */
export interface IdHistory {
  /** The id that it had last. */
  id: string | undefined
  /** When `id` is kept: `'always'`, or `'fitting'` only while the heading's text could still give it. */
  keep: 'always' | 'fitting'
  /** Tried in place of an `id` that does not fit, for a heading whose id was not made from its own text. */
  fallbacks?: readonly string[]
  /** Earlier ids. Each becomes an alias unless a heading now uses it. */
  former: readonly string[]
}

export interface IdSettings {
  naming: Naming
  options: HeadingOptions
  /** For each heading, by index. */
  history?: readonly (IdHistory | undefined)[]
  /** Old ids of this page that lead to other pages. Numbering skips them. */
  retired?: readonly string[]
}

/** The index of the heading that each one falls under, or -1. */
export function parentsOf(headings: readonly { depth: number }[]): number[] {
  const open: number[] = []
  return headings.map(({ depth }, index) => {
    while ((headings[open.at(-1) ?? -1]?.depth ?? 0) >= depth) open.pop()
    const parent = open.at(-1) ?? -1
    open.push(index)
    return parent
  })
}

/** The text to slug for each heading. GitHub's rule gets the raw text, unless its slug would be empty. */
function textsOf(headings: readonly HeadingSource[], naming: Naming): string[] {
  return headings.map(({ text, rawText }) =>
    naming.isGithub && naming.slug(rawText) !== '' ? rawText : text,
  )
}

/** The text to slug for each heading with `duplicates: 'parent'`: a repeat has its parent's text before its own. */
function labelsByParent(headings: readonly HeadingSource[], naming: Naming): string[] {
  const texts = textsOf(headings, naming)
  const slugs = texts.map((text) => naming.slug(text))
  const counts = new Map<string, number>()
  for (const slug of slugs) counts.set(slug, (counts.get(slug) ?? 0) + 1)
  const labels: string[] = []
  for (const [index, parent] of parentsOf(headings).entries()) {
    const [{ explicitId }, text] = [headings[index] as HeadingSource, texts[index] as string]
    const isRepeat = parent >= 0 && counts.get(slugs[index] as string) !== 1
    labels.push(explicitId ?? (isRepeat ? `${labels[parent]} ${text}` : text))
  }
  return labels
}

/** Each heading's explicit id. An id that is already in use is reported, and that heading gets a numbered one. */
function claimExplicit(headings: readonly HeadingSource[], anchors: readonly Anchor[], findings: Finding[]) {
  const lines = new Map<string, number>()
  let elements: Set<string> | undefined
  return headings.map(({ explicitId: id, line, column }) => {
    if (id === undefined) return undefined
    elements ??= new Set(anchors.filter(({ isName }) => !isName).map((anchor) => anchor.id))
    const first = lines.get(id)
    if (first !== undefined || elements.has(id)) {
      const owner = first === undefined ? 'an element on this page' : `the heading on line ${first}`
      const message = `The id \`${id}\` is already used by ${owner}. Give one of them another id.`
      findings.push({ rule: 'duplicate-id', severity: 'warning', message, line, column })
      return undefined
    }
    lines.set(id, line)
    return id
  })
}

function take(slugger: Slugger, id: string): boolean {
  if (id === '' || slugger.has(id)) return false
  slugger.reserve(id)
  return true
}

/** The one rule for heading ids. Every integration and the site scanner call it. */
export function assignIds(
  sources: readonly HeadingSource[],
  anchors: readonly Anchor[],
  { naming, options, history = [], retired = [] }: IdSettings,
): { headings: Heading[]; findings: Finding[] } {
  const { prefix = '', reserved = [] } = options
  const findings: Finding[] = []
  const labels = options.duplicates === 'parent' ? labelsByParent(sources, naming) : textsOf(sources, naming)
  const avoided = new Set([...retired, ...history.flatMap((each) => each?.former ?? [])])
  const slugger = createSluggerFrom(naming, prefix, avoided)

  const ids = claimExplicit(sources, anchors, findings)
  for (const id of ids) if (id !== undefined) slugger.reserve(id)
  for (const id of reserved) slugger.reserve(id)
  const isAsOnGithub = naming.isGithub === true && options.duplicates !== 'parent'
  const reserveAnchors = () => {
    for (const { id } of anchors) slugger.reserve(id)
  }
  // GitHub does not look at the ids of other elements.
  if (!isAsOnGithub) reserveAnchors()

  const labelOf = (index: number) => sources[index]?.explicitId ?? (labels[index] as string)
  const fits = (id: string, label: string) => {
    if (id === prefix + slugOrFallback(naming, label)) return true
    const number = /\d{1,9}$/.exec(id)?.[0]
    return number !== undefined && id === prefix + numbered(naming, label, Number(number))
  }
  for (const [index, known] of history.entries()) {
    if (ids[index] !== undefined || known?.id === undefined) continue
    ids[index] = [known.id, ...(known.fallbacks ?? [])].find(
      (id) => (known.keep === 'always' || fits(id, labelOf(index))) && take(slugger, id),
    )
  }

  // Reserve GitHub's anchors first, or the heading `--port` would take `#port` from the heading `Port`.
  const onGithub = isAsOnGithub || options.aliases === 'github' ? githubAnchors(sources) : []
  const claims = onGithub.map((anchor, index) => {
    const id = isAsOnGithub ? prefix + anchor : anchor
    if (ids[index] !== undefined || sources[index]?.explicitId !== undefined) return undefined
    return (!avoided.has(id) || history[index]?.former.includes(id)) && take(slugger, id) ? id : undefined
  })
  if (isAsOnGithub) reserveAnchors()

  const headings = sources.map(({ depth, text, line }, index): Heading => {
    const claim = claims[index]
    const isOwn = claim !== undefined && (isAsOnGithub || fits(claim, labelOf(index)))
    const id = ids[index] ?? (isOwn ? claim : slugger.slug(labelOf(index)))
    return { depth, text, id, line, aliases: claim === undefined || isOwn ? [] : [claim] }
  })
  for (const [index, known] of history.entries()) {
    headings[index]?.aliases.push(...(known?.former.filter((id) => take(slugger, id)) ?? []))
  }
  if (options.aliases === 'github') {
    for (const [index, id] of onGithub.entries()) {
      if (!avoided.has(id) && take(slugger, id)) headings[index]?.aliases.push(id)
    }
  }
  return { headings, findings }
}
