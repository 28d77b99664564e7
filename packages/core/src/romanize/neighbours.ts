import { SEAM } from './seam.ts'

const SOFT_HYPHEN = 0xad
const WORD_JOINER = 0x2060

/** Whether rules skip this character when they look for a neighbour: a stress accent, soft hyphen, joiner or seam. */
export function isTransparent(code: number): boolean {
  if (code < 0x370) return code >= 0x300 || code === SOFT_HYPHEN
  return code === 0x200c || code === 0x200d || code === WORD_JOINER || code === SEAM
}

/** The code unit at `index`, or 0 outside the text. */
export function codeAt(text: string, index: number): number {
  return index >= 0 && index < text.length ? text.charCodeAt(index) : 0
}

/** The index of the character that a reader sees before the one at `index`. */
export function before(text: string, index: number): number {
  let previous = index - 1
  while (isTransparent(codeAt(text, previous))) previous--
  return previous
}

/** The index of the character that a reader sees after the one at `index`. */
export function after(text: string, index: number): number {
  let next = index + 1
  while (isTransparent(codeAt(text, next))) next++
  return next
}

/** The code of each letter, so that a rule can name it without writing its number. */
export function codesOf(letters: string): number[] {
  return [...letters].map((letter) => letter.charCodeAt(0))
}

/** Some letters in both cases, as a table by code unit: quicker to ask than a `Set`. */
export function letterSet(letters: string): Uint8Array {
  const forms = [...letters].flatMap((letter) => [letter, letter.toUpperCase()])
  // The capital of `ΐ` is three characters, of which the first is another letter.
  const codes = forms.filter((form) => form.length === 1).map((form) => form.charCodeAt(0))
  const set = new Uint8Array(Math.max(0, ...codes) + 1)
  for (const code of codes) set[code] = 1
  return set
}

export function isIn(set: Uint8Array, code: number): boolean {
  return code < set.length && set[code] === 1
}
