// Says where each section went without the matcher, so that the matcher can be scored. A section is the same in the
// next snapshot if it has the same heading in the same file, or else if just one new section has most of its text.
import { groupBy, only } from '../../packages/site/src/lists/collections.ts'
import type { Snapshot } from './snapshots.ts'

/** The share of their three-word runs that two texts must have in common. */
const SAME_TEXT = 0.6
/** A shorter text is not judged. */
const FEWEST_RUNS = 12

interface Section {
  key: string
  name: string
  text: string
}

/** Names a section within one snapshot. `index` counts the headings of its file. */
export const sectionKey = (file: string, index: number): string => `${file}\n${index}`

function sectionsOf(snapshot: Snapshot | undefined): Section[] {
  return (snapshot?.pages ?? []).flatMap(({ file, source, headings }) => {
    const lines = source.split('\n')
    return headings.map(({ text, line }, index) => ({
      key: sectionKey(file, index),
      name: `${file}\n${text}`,
      text: lines.slice(line, (headings[index + 1]?.line ?? Infinity) - 1).join('\n'),
    }))
  })
}

function runsOf({ text }: Section): Set<string> {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
  return new Set(words.slice(2).map((word, i) => `${words[i]} ${words[i + 1]} ${word}`))
}

function overlap(a: Set<string>, b: Set<string>): number {
  let shared = 0
  for (const run of a) if (b.has(run)) shared++
  return shared / (a.size + b.size - shared || 1)
}

/** For the key of each section that can be followed, its key in the next snapshot. */
export function followSections(before: Snapshot | undefined, after: Snapshot): Map<string, string> {
  const [old, live] = [sectionsOf(before), sectionsOf(after)]
  const liveByName = groupBy(live, ({ name }) => name)
  const next = new Map<string, string>()
  for (const [name, sections] of groupBy(old, ({ name }) => name)) {
    const [from, to] = [only(sections), only(liveByName.get(name) ?? [])]
    if (from && to) next.set(from.key, to.key)
  }
  const taken = new Set(next.values())
  const added = live.filter(({ key }) => !taken.has(key)).map((each) => ({ ...each, runs: runsOf(each) }))
  for (const section of old.filter(({ key }) => !next.has(key))) {
    const runs = runsOf(section)
    const alike = runs.size < FEWEST_RUNS ? [] : added.filter((each) => overlap(runs, each.runs) >= SAME_TEXT)
    const to = only(alike)
    if (to) next.set(section.key, to.key)
  }
  return next
}
