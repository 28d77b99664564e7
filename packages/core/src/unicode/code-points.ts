/** The code point at `index`, or 0 outside the text. */
export function codePointAt(text: string, index: number): number {
  // After even one read outside a string, V8 compiles this function more slowly for every caller.
  return index >= 0 && index < text.length ? (text.codePointAt(index) as number) : 0
}

/** How many UTF-16 code units a code point takes. */
export function widthOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1
}

export function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff
}

/** A table that computes each code point's value on first use. */
export class CodePointTable<Value> {
  readonly #pages: ((Value | undefined)[] | undefined)[] = new Array(0x1100).fill(undefined)
  readonly #compute: (codePoint: number) => Value

  constructor(compute: (codePoint: number) => Value) {
    this.#compute = compute
  }

  get(codePoint: number): Value {
    return this.#pages[codePoint >> 8]?.[codePoint & 0xff] ?? this.#fill(codePoint)
  }

  #fill(codePoint: number): Value {
    const value = this.#compute(codePoint)
    const page = this.#pages[codePoint >> 8] ?? new Array(0x100).fill(undefined)
    this.#pages[codePoint >> 8] = page
    page[codePoint & 0xff] = value
    return value
  }
}
