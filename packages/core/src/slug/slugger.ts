import { invalidOption } from '../options/check.ts'
import type { SlugOptions } from '../options/types.ts'
import { checkText } from '../text/input.ts'
import { pipelineFor } from './slugify.ts'

/** Makes slugs that are unique and never empty. */
export interface Slugger {
  /** The slug of `text`; a repeat gets `-1`, `-2` and so on. */
  slug(text: string): string
  /** Keeps an id from being given out. */
  reserve(id: string): void
  has(id: string): boolean
  /** Forgets every slug and reserved id. */
  reset(): void
}

/** A slug rule, and what it takes to number its repeats. */
export interface Naming {
  slug(text: string, maxLength?: number): string
  separator: string
  maxLength: number
  /** Whether headings get just the ids that GitHub gives them. */
  isGithub?: boolean
  /** Whether it is for Japanese, and has no dictionary to read kanji with. */
  misreadsKanji?: boolean
}

/** What text with no slug is called. */
const FALLBACK = 'section'

export function namingFromOptions(options: SlugOptions | undefined): Naming {
  const slug = pipelineFor(options)
  return { slug, separator: options?.separator ?? '-', maxLength: options?.maxLength ?? Infinity }
}

export function slugOrFallback(naming: Naming, text: string, maxLength: number = naming.maxLength): string {
  const { slug } = naming
  return slug(text, maxLength) || slug(FALLBACK, maxLength) || FALLBACK.slice(0, maxLength)
}

/** The slug of `text` with a number after it, the two together within the greatest length. */
export function numbered(naming: Naming, text: string, number: number): string {
  const suffix = naming.separator + number
  if (suffix.length < naming.maxLength)
    return slugOrFallback(naming, text, naming.maxLength - suffix.length) + suffix
  if (String(number).length <= naming.maxLength) return String(number)
  throw invalidOption(
    'maxLength',
    `leaves no room for another unique slug. Raise it above ${naming.maxLength}.`,
  )
}

/** No repeat is numbered with one of the `avoided` ids, though a text may still have it as its own slug. */
export function createSluggerFrom(naming: Naming, prefix: string, avoided?: ReadonlySet<string>): Slugger {
  const taken = new Set<string>()
  // Where each count stands, so that many repeats take linear time. Slugs that are cut to one stem share a count.
  const counts = new Map<string, number>()
  return {
    slug(text) {
      const base = slugOrFallback(naming, text)
      let id = prefix + base
      if (base === '' || taken.has(id)) {
        const first =
          base.length + naming.separator.length < naming.maxLength ? base : numbered(naming, text, 1)
        let count = counts.get(first) ?? 0
        do id = prefix + numbered(naming, text, ++count)
        while (taken.has(id) || avoided?.has(id))
        counts.set(first, count)
      }
      taken.add(id)
      return id
    },
    reserve(id) {
      checkText(id)
      taken.add(id)
    },
    has: (id) => taken.has(id),
    reset() {
      taken.clear()
      counts.clear()
    },
  }
}

/**
 * A slugger for one page, or any other set of names that must not repeat.
 * @example const { slug } = createSlugger(); [slug('A'), slug('a')] // ['a', 'a-1']
 */
export function createSlugger(options?: SlugOptions): Slugger {
  return createSluggerFrom(namingFromOptions(options), '')
}
