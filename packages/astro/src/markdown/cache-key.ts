import { randomUUID } from 'node:crypto'
import { digestOf } from '../digest.ts'
import type { Session } from '../session.ts'

/**
 * Astro caches an entry's HTML for as long as its text and the config stay the same. Our part of that HTML also
 * depends on our options and on the predicted site, so this key goes into the config.
 */
export class CacheKey {
  readonly #session: Session
  /** The digest of the predicted site when Astro asked for the key. */
  #digest: string | undefined

  constructor(session: Session) {
    this.#session = session
  }

  /** Astro compares configs as JSON, just before its loaders run. */
  toJSON(): string {
    const { project, predicted, last } = this.#session
    this.#digest = predicted?.digest ?? ''
    return digestOf(project.settings.options, this.#digest, last.salt)
  }

  /** Call it as a file is rendered. If the site has changed since Astro took the key, that key must not be used again. */
  check(): void {
    if (this.#digest !== undefined && this.#digest !== (this.#session.predicted?.digest ?? '')) this.spoil()
  }

  /** Makes Astro's next run render every entry again. */
  spoil(): void {
    if (this.#digest !== undefined) this.#session.save({ salt: randomUUID() })
    this.#digest = undefined
  }
}
