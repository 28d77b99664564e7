import { allUnits, type UnitSet, type UsualSpelling, UTF16_UNITS } from '../unicode/unit-set.ts'
import { BETWEEN_WORDS, LATIN, Output } from './output.ts'

/** A spelling travels as one 8-byte number. Its last byte stays 0, so it is never a NaN, whose bits may change. */
const LONGEST_SPELLING = 7
/** Room is reserved for this many characters at a time, so that the loops need not check for it. */
const STRETCH = 256
const UNKNOWN = 0

// A shape holds the size of a spelling, the script of the word that it continues, and the script that it ends in.
const SIZE = 0b111
const SCRIPT = 0b111111
const CONTINUES_SHIFT = 3
const ENDS_SHIFT = 9
const KNOWN = 1 << 15
// The few that need more care have a higher bit: for leaving no trace, or for the number of their guard.
const SILENT = 1 << 16
const GUARD_SHIFT = 17

/** The neighbours with which a spelling holds. */
interface Guard {
  previous: UnitSet
  next: UnitSet
}

let anyUnit: UnitSet | undefined

/**
 * The hot loops, and the characters that they know: those with a short spelling that holds always, or between
 * most neighbours. Each is added when the scan first meets it.
 *
 * A processor cannot predict where words end, so neither loop branches on it. They always write the gap,
 * and step past it only if it is due.
 */
export class FastTable {
  /** The byte of each character that is one Latin letter, one digit or a word break. */
  private readonly singles = new Uint8Array(UTF16_UNITS)
  private readonly spellings = new Float64Array(UTF16_UNITS)
  private readonly shapes = new Int32Array(UTF16_UNITS)
  private readonly guards: Guard[] = []
  private readonly gap: number

  constructor(gap: number) {
    this.gap = gap
  }

  /** Learns a character by trying `spell`, which writes its usual spelling, inside a word and then by itself. */
  add(code: number, script: number, usual: UsualSpelling, spell: (output: Output) => void): void {
    const output = Output.borrow(this.gap)
    output.script = script
    spell(output)
    const silent = output.length === 0 ? SILENT : 0
    const continues = silent || output.bytes[0] === this.gap ? BETWEEN_WORDS : script
    output.clear()
    spell(output)
    output.release()

    const { length, view, script: ends } = output
    if (length > LONGEST_SPELLING) return
    const care = silent | (this.guardFor(usual) << GUARD_SHIFT)
    view.setUint8(LONGEST_SPELLING, 0)
    this.spellings[code] = view.getFloat64(0, true)
    this.shapes[code] = care | KNOWN | length | (continues << CONTINUES_SHIFT) | (ends << ENDS_SHIFT)
    if (care !== 0) return
    if (length === 0) this.singles[code] = this.gap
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
      if (shape >= SILENT) {
        if (!this.holds(shape >> GUARD_SHIFT, text, index)) break
        if (shape & SILENT) continue
      }
      const continues = (shape >> CONTINUES_SHIFT) & SCRIPT
      view.setUint8(length, gap)
      length += Number(script !== continues) & Number(script !== BETWEEN_WORDS)
      view.setFloat64(length, spellings[code] as number, true)
      length += shape & SIZE
      script = (shape >> ENDS_SHIFT) & SCRIPT
    }
    output.length = length
    output.script = script
    return index
  }

  /** Guards are numbered from 1, and 0 is none. */
  private guardFor({ previous, next }: UsualSpelling): number {
    if (!previous && !next) return 0
    anyUnit ??= allUnits()
    return this.guards.push({ previous: previous ?? anyUnit, next: next ?? anyUnit })
  }

  private holds(guard: number, text: string, index: number): boolean {
    if (guard === 0) return true
    const { previous, next } = this.guards[guard - 1] as Guard
    const before = index > 0 ? text.charCodeAt(index - 1) : 0
    const after = index + 1 < text.length ? text.charCodeAt(index + 1) : 0
    return ((previous[before] as number) & (next[after] as number)) === 1
  }
}
