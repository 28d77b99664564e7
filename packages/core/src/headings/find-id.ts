import { slug } from 'github-slugger'
import { decodeUrlPart } from '../text/url.ts'
import { githubAnchors } from './github.ts'
import type { Heading } from './ids.ts'
import type { Anchor, HeadingSource } from './outline.ts'

/** Everything that has an id on one page. */
export interface PageTargets {
  sources: readonly HeadingSource[]
  /** In the same order as `sources`. */
  headings: readonly Heading[]
  anchors: readonly Anchor[]
  reserved: readonly string[]
}

const inNfc = (id: string) => id.normalize('NFC')

/** What a browser looks for, in the order of the HTML standard: the fragment as it is, and then decoded. */
export function readingsOf(hash: string): string[] {
  const decoded = decodeUrlPart(hash)
  return decoded === hash ? [hash] : [hash, decoded]
}

/** Finds the names whose repeats GitHub numbers differently even with no lock, because its slugs differ from ours. */
function findAmbiguousNames({ sources, headings, anchors, reserved }: PageTargets): Set<string> {
  const namesIn = (id: string) => [id, id.replace(/-\d+$/, '')]
  const ofHeadings = headings.flatMap(({ id }, index) => {
    const name = slug(sources[index]?.rawText ?? '')
    return namesIn(id).includes(name) ? [] : [name, ...namesIn(id)]
  })
  return new Set([...ofHeadings, ...[...reserved, ...anchors.map(({ id }) => id)].flatMap(namesIn)])
}

function indexIds(page: PageTargets): Map<string, string> {
  const { sources, headings, anchors, reserved } = page
  const ids = new Map([...reserved, ...headings.map(({ id }) => id)].map((id) => [inNfc(id), id]))
  const holders = new Map(headings.map(({ id }, index) => [id, sources[index]]))
  let ambiguous: Set<string> | undefined
  for (const [index, anchor] of githubAnchors(sources).entries()) {
    const [source, heading, holder] = [sources[index] as HeadingSource, headings[index], holders.get(anchor)]
    if (!heading || anchor === '' || holder === source) continue
    if (source.explicitId !== undefined || holder?.explicitId !== undefined) continue
    if (holder && slug(holder.rawText) === slug(source.rawText)) {
      // If only the lock made the numbers differ from GitHub's, the link means our id, so leave it.
      ambiguous ??= findAmbiguousNames(page)
      if (!ambiguous.has(slug(source.rawText))) continue
    }
    ids.set(inNfc(anchor), heading.id)
  }
  for (const { id } of anchors) ids.set(inNfc(id), id)
  return ids
}

/**
 * Returns a function from a link's fragment to the id that it means. It prefers an id that the author wrote, then the
 * id of the heading that has this anchor on GitHub, then a generated id.
 */
export function idFinder(page: PageTargets): (hash: string) => string | undefined {
  let ids: Map<string, string> | undefined
  return (hash) => {
    ids ??= indexIds(page)
    return readingsOf(hash)
      .map((reading) => ids?.get(reading))
      .find((id) => id !== undefined)
  }
}
