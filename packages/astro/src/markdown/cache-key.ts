import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { statOf, writeText } from '@permaslug/site/host'
import { digestOf } from '../digests.ts'
import type { Session } from '../session.ts'

/**
 * Astro keeps an entry's HTML while its text and the config are the same. So this goes into the config, and
 * stands for all else that the HTML depends on.
 */
export class CacheKey {
  readonly #session: Session
  readonly #edition: string | undefined
  /** Holds a random text, to change the key with. */
  readonly #file: string
  #outline: string | undefined

  /** `edition` is that of the marks in the HTML, if it has any. */
  constructor(session: Session, edition: string | undefined) {
    this.#session = session
    this.#edition = edition
    this.#file = fileURLToPath(new URL('permaslug/cache-key', session.config.cacheDir))
  }

  /** Astro compares configs as JSON, just before its loaders run. */
  toJSON(): string {
    this.#outline = this.#session.outline
    const salt = statOf(this.#file) && readFileSync(this.#file, 'utf8')
    return digestOf(this.#session.settings.options, this.#outline, this.#edition, salt)
  }

  /** Call it as a file is rendered. If the site has changed since the key was made, the key must not fit again. */
  check(): void {
    if (this.#outline !== undefined && this.#outline !== this.#session.outline) this.spoil()
  }

  /** Makes Astro's next run render every entry again. */
  spoil(): void {
    this.#outline = undefined
    writeText(this.#file, randomUUID(), { fsync: false })
  }
}
