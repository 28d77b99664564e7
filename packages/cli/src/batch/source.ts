import type { Naming } from '@permaslug/core/content'

/** The items in one chunk of the input. */
export interface Batch {
  texts: string[]
  /** The line on which an item starts, or in JSON its place in the array; both count from 1. */
  numberOf(index: number): number
  /** The items with their slugs, in the format of the input. */
  format(slugs: string[]): string
}

export interface SluggedBatch extends Batch {
  slugs: string[]
}

export interface Source {
  batches: AsyncIterable<Batch>
  /** How a message names the item with this number. */
  placeOf(number: number): string
}

export function isBlank(text: string): boolean {
  return text.trim() === ''
}

/** A blank item stays blank under every rule, though GitHub's would turn its spaces into dashes. */
export function slugUnlessBlank(naming: Pick<Naming, 'slug'>, text: string): string {
  return isBlank(text) ? '' : naming.slug(text)
}
