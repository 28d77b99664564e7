import { BETWEEN_WORDS, LATIN, type Output } from './output.ts'

const UTF16_UNITS = 0x10000
/** A spelling travels as one 8-byte number. Its last byte stays 0, so it is never a NaN, whose bits may change. */
const LONGEST_SPELLING = 7
/** Room is reserved for this many characters at a time, so that the loops need not check for it. */
const STRETCH = 256
const UNKNOWN = 0
const KNOWN = 1 << 24

/**
 * The hot loops, and the characters that they know: those whose spelling is short and needs no look at a
 * neighbour. Each is added when the scan first meets it.
 *
 * A processor cannot predict where words end, so neither loop branches on it. They always write the gap,
 * and step past it only if it is due.
 */
export class FastTable {
  /** The byte of each character that is one Latin letter, one digit or a word break. */
  private readonly singles = new Uint8Array(UTF16_UNITS)
  private readonly spellings = new Float64Array(UTF16_UNITS)
  /** A byte each for the size of a spelling, the script of the word it continues, and the script it ends in. */
  private readonly shapes = new Int32Array(UTF16_UNITS)

  /** Learns a character from what it alone wrote to an output. */
  add(code: number, continues: number, { length, script, view, gap }: Output): void {
    if (length > LONGEST_SPELLING) return
    view.setUint8(LONGEST_SPELLING, 0)
    this.spellings[code] = view.getFloat64(0, true)
    this.shapes[code] = KNOWN | length | (continues << 8) | (script << 16)
    if (length === 0) this.singles[code] = gap
    else if (length === 1 && continues === LATIN) this.singles[code] = view.getUint8(0)
  }

  /** Begins an empty output. Much text is all single bytes; this gives the index of the first that is not. */
  writeSingles(text: string, output: Output): number {
    const { singles } = this
    const { bytes, gap } = output
    const end = Math.min(text.length, bytes.length)
    let length = 0
    let previous = gap
    let index = 0
    for (; index < end; index++) {
      const byte = singles[text.charCodeAt(index)] as number
      if (byte === UNKNOWN) break
      bytes[length] = byte
      length += Number(byte !== gap) | Number(previous !== gap)
      previous = byte
    }
    output.length = length
    output.script = previous === gap ? BETWEEN_WORDS : LATIN
    return index
  }

  /** Writes the characters from `start` on, and gives the index of the first that it left. */
  write(text: string, start: number, output: Output): number {
    output.reserve((STRETCH + 1) * (LONGEST_SPELLING + 1))
    const { shapes, spellings } = this
    const { view, gap } = output
    const end = Math.min(text.length, start + STRETCH)
    let { length, script } = output
    let index = start
    for (; index < end; index++) {
      const code = text.charCodeAt(index)
      const shape = shapes[code] as number
      if (shape === UNKNOWN) break
      const continues = (shape >> 8) & 0xff
      view.setUint8(length, gap)
      length += Number(script !== continues) & Number(script !== BETWEEN_WORDS)
      view.setFloat64(length, spellings[code] as number, true)
      length += shape & 0xff
      script = (shape >> 16) & 0xff
    }
    output.length = length
    output.script = script
    return index
  }
}
