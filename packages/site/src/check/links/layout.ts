import { posix } from 'node:path'
import type { Manifest } from '../../place/manifest.ts'
import type { ContentPlan } from '../../place/plan-content.ts'
import { RedirectTable } from '../../place/redirect-table.ts'
import { pathKey, withoutExtension } from '../../urls/paths.ts'
import { NameGuesser } from './near.ts'

export { MOST_CANDIDATES, nearestOf } from './near.ts'

/**
 * Where files and paths lead, as indexes into the site's pages. Most edits leave it as it is, and what
 * was found through it then still holds.
 */
export class Layout {
  readonly byFile: Map<string, number> = new Map()
  readonly byAbsolute: Map<string, number> = new Map()
  /** Without the extension, and a folder for its index file. */
  readonly byStem: Map<string, number> = new Map()
  readonly byPath: Map<string, number> = new Map()
  readonly table: RedirectTable
  readonly #signature: string
  #guessers: { stems: NameGuesser; paths: NameGuesser } | undefined

  constructor({ pages, placements }: ContentPlan, manifest: Manifest, signature: string) {
    this.#signature = signature
    for (const [index, named] of pages.entries()) {
      const { key } = named.page
      const placement = placements.get(named)
      this.byFile.set(key, index)
      this.byAbsolute.set(named.page.absolute, index)
      this.byStem.set(withoutExtension(key), index)
      if (named.isIndex && !this.byStem.has(posix.dirname(key))) this.byStem.set(posix.dirname(key), index)
      if (placement) this.byPath.set(pathKey(placement.path), index)
    }
    this.table = new RedirectTable(manifest)
  }

  /** `previous` itself, if nothing in it has changed. */
  static of(plan: ContentPlan, manifest: Manifest, previous?: Layout): Layout {
    const pages = plan.pages.map((named) => `${named.page.key}\0${plan.placements.get(named)?.path}`)
    const signature = pages.join('\0') + JSON.stringify([manifest.redirects, manifest.movedAnchors])
    return previous && previous.#signature === signature ? previous : new Layout(plan, manifest, signature)
  }

  /** The page that a wrong file name or path was most likely meant for. */
  guess(kind: 'stems' | 'paths', name: string): number | undefined {
    this.#guessers ??= {
      stems: new NameGuesser(this.byStem.keys()),
      paths: new NameGuesser(this.byPath.keys()),
    }
    const near = this.#guessers[kind].guess(name)?.name
    return near === undefined ? undefined : (kind === 'stems' ? this.byStem : this.byPath).get(near)
  }
}
