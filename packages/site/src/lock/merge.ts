import { Pairing } from '../lists/pairing.ts'
import { anchorKey } from '../urls/paths.ts'
import { type Correction, type Lock, type LockedAnchor, type LockedPage, pathsOf } from './format.ts'

const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?: .*)?$/

/** The two versions of a file with merge-conflict markers, or nothing if it has none. */
export function conflictSides(text: string): [ours: string, theirs: string] | undefined {
  if (!/^(?:<{7}|>{7})/m.test(text)) return undefined
  const [ours, theirs]: [string[], string[]] = [[], []]
  let part = '>'
  for (const line of text.split('\n')) {
    if (MARKER.test(line)) part = line.charAt(0)
    else {
      if (part === '>' || part === '<') ours.push(line)
      if (part === '>' || part === '=') theirs.push(line)
    }
  }
  return [ours.join('\n'), theirs.join('\n')]
}

function others(own: string, urls: string[]): string[] | undefined {
  const rest = [...new Set(urls)].filter((url) => url !== own)
  return rest.length === 0 ? undefined : rest
}

/** `ours`, each joined with its partner among `theirs`, then those of `theirs` that have none. */
function unite<Entry>(
  ours: readonly Entry[],
  theirs: readonly Entry[],
  keys: ((entry: Entry) => string | undefined)[],
  urlsOf: (entry: Entry) => string[],
  join: (our: Entry, their: Entry) => Entry,
): Entry[] {
  const partners = new Map<Entry, Entry>()
  const pairing = new Pairing(ours, theirs, (our, their) => partners.set(our, their))
  for (const key of keys) pairing.inOrder(key)
  const byUrl = new Map([...pairing.fresh].flatMap((their) => urlsOf(their).map((url) => [url, their])))
  for (const our of pairing.lost) {
    const their = urlsOf(our)
      .map((url) => byUrl.get(url))
      .find((each) => each && pairing.fresh.has(each))
    if (their) pairing.pair(our, their)
  }
  return [
    ...ours.map((our) => (partners.has(our) ? join(our, partners.get(our) as Entry) : our)),
    ...pairing.fresh,
  ]
}

export const anchorUrls = ({ id, was = [] }: LockedAnchor): string[] => [
  ...(id === '' ? [] : [`#${id}`]),
  ...was,
]

function joinAnchors(our: LockedAnchor, their: LockedAnchor): LockedAnchor {
  return {
    ...our,
    was: others(`#${our.id}`, [our, their].flatMap(anchorUrls)),
    removed: our.removed && their.removed,
  }
}

function joinPages(our: LockedPage, their: LockedPage): LockedPage {
  const keys = [
    ({ depth, text, print }: LockedAnchor) => (depth === 0 ? '' : `${text}\n${print}`),
    ({ id, text }: LockedAnchor) => `${id}\n${text}`,
  ]
  return {
    ...our,
    was: others(our.path, [our, their].flatMap(pathsOf)),
    removed: our.removed && their.removed,
    anchors: unite(our.anchors, their.anchors, keys, anchorUrls, joinAnchors),
  }
}

/** The latest word on each URL. Of two copies of one, an overtaken one holds, and else ours. */
export function mergeCorrections(ours: Lock, theirs: Lock): Correction[] {
  const latest = new Map<string, Correction>()
  for (const correction of [ours, theirs].flatMap(({ corrections = [] }) => corrections)) {
    const key = anchorKey(correction.from)
    const known = latest.get(key)
    const lead = known ? Date.parse(correction.at) - Date.parse(known.at) : 1
    if (lead > 0 || (lead === 0 && correction.overtaken)) latest.set(key, correction)
  }
  return [...latest.values()]
}

/** A lock with every URL of both. Matching it against the content then settles which are live. */
export function mergeLocks(ours: Lock, theirs: Lock): Lock {
  return {
    pages: unite(ours.pages, theirs.pages, [({ file }) => file], pathsOf, joinPages),
    corrections: mergeCorrections(ours, theirs),
  }
}
