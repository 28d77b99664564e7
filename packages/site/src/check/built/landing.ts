import { detach } from '../../files/detach.ts'
import type { Forward, PageLinks } from '../../read/html/links.ts'
import { percentDecode } from './server.ts'

/** `#top` is the top of any page. Themes write `#!` and `#/` for a link that is meant to lead nowhere. */
const NEEDS_NO_ELEMENT = /^(?:top|!|\/)$/i

/** What is kept of a page for the links that lead to it: a small part of its text, as a site may have very many. */
export class Landing {
  readonly forward: Forward | undefined
  readonly base: string | undefined
  readonly #moved: Map<string, string> | undefined
  #ids: string | Set<string>

  constructor({ ids, forward, base, moved }: PageLinks) {
    this.forward = forward && { ...forward, url: detach(forward.url) }
    this.base = base && detach(base)
    this.#moved = moved.length > 0 ? new Map(moved) : undefined
    this.#ids = detach(ids.join('\0'))
  }

  get ids(): Set<string> {
    if (typeof this.#ids === 'string') this.#ids = new Set(this.#ids.split('\0'))
    return this.#ids
  }

  /** By the HTML standard: the fragment as it is, then decoded, and then the top of the page. */
  has(fragment: string): boolean {
    if (fragment === '') return true
    const decoded = percentDecode(fragment)
    return this.ids.has(fragment) || this.ids.has(decoded) || NEEDS_NO_ELEMENT.test(decoded)
  }

  /** Where our script sends a reader who comes with this fragment. */
  movedTo(fragment: string): string | undefined {
    return this.#moved?.get(percentDecode(fragment))
  }
}
