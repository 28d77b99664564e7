// Publishes each snapshot in turn, and then asks where every anchor that was ever published leads.
import type { Settings } from '../../packages/site/src/config/settings.ts'
import type { Lock } from '../../packages/site/src/lock/format.ts'
import { type Manifest, manifestOf } from '../../packages/site/src/place/manifest.ts'
import { nextLock } from '../../packages/site/src/place/next-lock.ts'
import { planContent } from '../../packages/site/src/place/plan-content.ts'
import { quietLock } from '../../packages/site/src/place/quiet-lock.ts'
import type { Page } from '../../packages/site/src/read/markdown/page.ts'
import { splitAnchor } from '../../packages/site/src/urls/paths.ts'
import { sectionKey } from './judge.ts'

export interface Step {
  pages: readonly Page[]
  /** What the judge says that the sections of the step before have become. */
  followed: ReadonlyMap<string, string>
}

/** An anchor that no heading has any more. Sections are given by their keys in the last snapshot. */
export interface BrokenAnchor {
  url: string
  /** Where the judge says that it should lead. */
  expected: string | undefined
  reached: string | undefined
}

function anchorsOf({ routes }: Manifest) {
  return routes.flatMap(({ file, path, headings }) =>
    headings.map(({ id, aliases }, index) => ({
      key: sectionKey(file, index),
      url: `${path}#${id}`,
      aliases: aliases.map((alias) => `${path}#${alias}`),
    })),
  )
}

/** Gives the section on which the reader of a URL lands. */
function opener(manifest: Manifest): (url: string) => string | undefined {
  const sections = new Map(
    anchorsOf(manifest).flatMap(({ key, url, aliases }) => [url, ...aliases].map((each) => [each, key])),
  )
  const redirects = new Map(manifest.redirects.map(({ from, to }) => [from, to]))
  const moved = new Map(manifest.movedAnchors.map(({ from, to }) => [from, to]))
  return (url) => {
    const [path, id] = splitAnchor(url)
    const landed = `${redirects.get(path) ?? path}#${id}`
    return sections.get(moved.get(url) ?? moved.get(landed) ?? landed)
  }
}

export function replay(steps: readonly Step[], settings: Settings) {
  const expected = new Map<string, string | undefined>()
  let lock: Lock = { pages: [] }
  let manifest: Manifest = { version: 1, routes: [], redirects: [], movedAnchors: [] }
  for (const { pages, followed } of steps) {
    const plan = planContent(pages, lock, settings)
    lock = quietLock(lock, nextLock(plan))
    manifest = manifestOf(plan, settings)
    for (const [url, key] of expected) expected.set(url, key && followed.get(key))
    for (const { url, key } of anchorsOf(manifest)) expected.set(url, key)
  }
  const live = new Set(anchorsOf(manifest).map(({ url }) => url))
  const open = opener(manifest)
  const broken = [...expected].flatMap(([url, key]): BrokenAnchor[] =>
    live.has(url) ? [] : [{ url, expected: key, reached: open(url) }],
  )
  return { published: expected.size, broken }
}

export function count(broken: readonly BrokenAnchor[]) {
  const judged = broken.filter(({ expected }) => expected)
  return {
    broken: broken.length,
    dead: broken.filter(({ reached }) => !reached).length,
    judged: judged.length,
    right: judged.filter(({ expected, reached }) => reached === expected).length,
    wrong: judged.filter(({ expected, reached }) => reached && reached !== expected).length,
  }
}
