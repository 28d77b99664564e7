/** A run's UTF-16 code units, which are much quicker to read than a string. The next run overwrites them. */
export interface Word {
  codes: Uint16Array
  length: number
}

/** The code unit at `index`, or 0 past the end. */
export function unitAt({ codes, length }: Word, index: number): number {
  return index < length ? (codes[index] as number) : 0
}

export function textOf({ codes, length }: Word, start = 0, end: number = length): string {
  let text = ''
  for (let i = start; i < Math.min(end, length); i++) text += String.fromCharCode(codes[i] as number)
  return text
}

export function wordOf(text: string): Word {
  const codes = new Uint16Array(text.length)
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i)
  return { codes, length: text.length }
}

/** Whether these letters stand at `index`. */
export function hasAt(word: Word, letters: string, index: number): boolean {
  for (let i = 0; i < letters.length; i++) if (unitAt(word, index + i) !== letters.charCodeAt(i)) return false
  return true
}
