import { checkResultLength } from '../text/input.ts'
import { codePointAt, isSurrogate, widthOf } from '../unicode/code-points.ts'

/** Scripts are numbered, so that a change of script, which breaks a word, is quick to see. These numbers are fixed. */
export const BETWEEN_WORDS = 0
export const LATIN = 1
export const ANY_SCRIPT = -1

/** In a table of what each ASCII character of a spelling becomes, these mean a word break and no output. */
export const BREAK = 0
export const IGNORE = 1

/** The index of the first byte. The hot loops may overwrite the previous byte with a gap, so index 0 is spare. */
export const START = 1

const SPACE = 0x20
const LONGEST_CHARACTER = 4
const SPARE_LENGTH = 4096
/** Up to this many bytes, a string is made faster from a list of its codes than by the decoder. */
const LONGEST_BY_CODES = 48

const codeLists = Array.from({ length: LONGEST_BY_CODES }, (_, length) => Array.from({ length }, () => 0))
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
const encoder = new TextEncoder()
let spare: Output | undefined

/** A slug as it is written: words in UTF-8, each but the last followed by one gap. */
export class Output {
  bytes: Uint8Array = new Uint8Array(SPARE_LENGTH)
  view: DataView = new DataView(this.bytes.buffer)
  length: number = START
  gap: number = SPACE
  /** The script of the word being written. */
  script: number = BETWEEN_WORDS
  #expected: number = LATIN
  #fitted: Uint8Array = new Uint8Array(0x80)
  /** Cached views of the buffer, by length. Making a view costs as much as decoding it. */
  #starts: (Uint8Array | undefined)[] = new Array(0x100).fill(undefined)

  /** Reuses one buffer between scans. A rule that makes a slug during a scan gets a new one. */
  static borrow(gap: number): Output {
    const output = spare ?? new Output()
    spare = undefined
    output.gap = gap
    output.clear()
    return output
  }

  clear(): void {
    this.length = START
    this.script = BETWEEN_WORDS
  }

  release(): void {
    if (this.bytes.length === SPARE_LENGTH) spare = this
  }

  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.#grow(this.length + count)
  }

  /** Prepares for spellings of one script. `fitted` says what each ASCII character becomes. */
  expect(script: number, fitted: Uint8Array): this {
    this.#expected = script
    this.#fitted = fitted
    return this
  }

  /** Writes a spelling, and skips any character in it that is not ASCII. */
  add(spelling: string): void {
    const count = spelling.length
    this.reserve(count + 1)
    for (let i = 0; i < count; i++) {
      const code = spelling.charCodeAt(i)
      const byte = code < 0x80 ? (this.#fitted[code] as number) : IGNORE
      if (byte > IGNORE) {
        if (this.script !== this.#expected) this.#enter(this.#expected)
        this.bytes[this.length++] = byte
      } else if (byte === BREAK) this.#endWord()
    }
  }

  /** Writes text unchanged, except that a space ends the word. */
  copy(text: string, script: number): void {
    this.reserve(text.length * LONGEST_CHARACTER + 1)
    for (let i = 0; i < text.length; ) {
      const codePoint = codePointAt(text, i)
      i += widthOf(codePoint)
      if (codePoint === SPACE) this.#endWord()
      else if (!isSurrogate(codePoint)) {
        this.#enter(script)
        if (codePoint < 0x80) this.bytes[this.length++] = codePoint
        else this.#encode(String.fromCodePoint(codePoint))
      }
    }
  }

  /** Lets the word being written go on in another script. */
  continueIn(script: number): void {
    if (this.script !== BETWEEN_WORDS && script !== ANY_SCRIPT) this.script = script
  }

  /** The words, with no gap at the end. */
  toString(): string {
    const length = this.script === BETWEEN_WORDS && this.length > START ? this.length - 1 : this.length
    const short = length <= LONGEST_BY_CODES ? this.#asAscii(length) : undefined
    if (short !== undefined) return short
    if (length >= this.#starts.length) return decoder.decode(this.bytes.subarray(START, length))
    this.#starts[length] ??= this.bytes.subarray(START, length)
    return decoder.decode(this.#starts[length])
  }

  #asAscii(end: number): string | undefined {
    const codes = codeLists[end - START] as number[]
    const { bytes } = this
    for (let i = START; i < end; i++) {
      const byte = bytes[i] as number
      if (byte >= 0x80) return undefined
      codes[i - START] = byte
    }
    return String.fromCharCode.apply(null, codes)
  }

  #encode(character: string): void {
    this.length += encoder.encodeInto(character, this.bytes.subarray(this.length)).written
  }

  #enter(script: number): void {
    if (script === this.script) return
    if (script !== ANY_SCRIPT) {
      this.#endWord()
      this.script = script
    } else if (this.script === BETWEEN_WORDS) this.script = LATIN
  }

  #endWord(): void {
    if (this.script !== BETWEEN_WORDS) this.bytes[this.length++] = this.gap
    this.script = BETWEEN_WORDS
  }

  #grow(needed: number): void {
    checkResultLength(needed)
    const bytes = new Uint8Array(Math.ceil(needed * 1.5))
    bytes.set(this.bytes)
    this.bytes = bytes
    this.view = new DataView(bytes.buffer)
    this.#starts = []
  }
}
