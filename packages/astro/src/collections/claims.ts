import type { Problem } from '@permaslug/site'
import { collisionKey, error, projectPath, statOf } from '@permaslug/site/host'

/** The ids that entries have taken. `FileNames` finds collisions between Markdown pages, and this finds those with any other entry. */
export class Claims {
  readonly #root: string
  readonly #owners = new Map<string, { file: string; isPage: boolean }>()
  readonly #keys = new Map<string, string>()

  constructor(root: string) {
    this.#root = root
  }

  /** Gives an id to a file, or returns the collision if another file has it. `scope` stands for the collection. */
  take(scope: string, file: string, id: string, isPage: boolean): Problem | undefined {
    const key = `${scope}\0${collisionKey(id)}`
    const owner = this.#owners.get(key)
    const isRival = owner && owner.file !== file && !(owner.isPage && isPage)
    // A file that was renamed, or given another slug, no longer has its old id.
    if (isRival && this.#keys.get(`${scope}\0${owner.file}`) === key && statOf(owner.file)) {
      const [first = '', second = ''] = [owner.file, file].map((each) => projectPath(this.#root, each)).sort()
      const message = `\`${first}\` and \`${second}\` both have the id \`${id}\`. Rename one, or give one a \`slug\`.`
      return error('route-collision', { file: second }, message)
    }
    this.#owners.set(key, { file, isPage })
    this.#keys.set(`${scope}\0${file}`, key)
    return undefined
  }
}
