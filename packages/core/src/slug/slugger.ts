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

/** A slug function, with the settings that are needed to number repeated slugs. */
export interface Naming {
  slug(text: string, maxLength?: number): string
  separator: string
  maxLength: number
  /** Whether headings get exactly the ids that GitHub gives them. */
  isGithub?: boolean
  /** Whether the locale is Japanese and no dictionary for kanji is loaded. */
  misreadsKanji?: boolean
}

/** Used in place of a text whose slug is empty. */
const FALLBACK = 'section'

export function namingFromOptions(options: SlugOptions | undefined): Naming {
  const slug = pipelineFor(options)
  return { slug, separator: options?.separator ?? '-', maxLength: options?.maxLength ?? Infinity }
}

export function slugOrFallback(naming: Naming, text: string, maxLength: number = naming.maxLength): string {
  const { slug } = naming
  return slug(text, maxLength) || slug(FALLBACK, maxLength) || FALLBACK.slice(0, maxLength)
}

/** The slug of `text` with a number after it. The slug is cut so that both fit in `maxLength`. */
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

/** Numbering skips the `avoided` ids. A text whose own slug is one of them still gets it. */
export function createSluggerFrom(naming: Naming, prefix: string, avoided?: ReadonlySet<string>): Slugger {
  const taken = new Set<string>()
  // The last number used for each slug, so that many repeats take linear time. Slugs that are cut to the same start
  // share a number.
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
