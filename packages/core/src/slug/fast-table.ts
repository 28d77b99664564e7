import { codeAt } from '../romanize/neighbours.ts'
import { isSurrogate } from '../unicode/code-points.ts'
import type { Entry, EntryTable } from './entry.ts'
import { MOST_SETS, NeighbourSets, UTF16_UNITS } from './neighbour-sets.ts'
import { BETWEEN_WORDS, LATIN, Output } from './output.ts'
import { usualSpelling } from './usual-spelling.ts'

/** A spelling travels as one 8-byte number. Its last byte stays 0, so it is never a NaN, whose bits may change. */
const LONGEST_SPELLING = 7
/** Room is reserved for this many characters at a time, so that the loops need not check for it. */
const STRETCH = 256
const UNKNOWN = 0

// The fields of a shape, the integer that says how a character is written.
const SIZE = 0b111
const SCRIPT = 0b111111
/** The script of the word that the spelling continues. After any other, it starts a new word. */
const CONTINUES_SHIFT = 3
const ENDS_SHIFT = 9
/** The sets that its neighbours must be in. */
const PREVIOUS_SHIFT = 15
const NEXT_SHIFT = 20
/** It writes nothing, and breaks no word. */
const SILENT = 1 << 25
const KNOWN = 1 << 26

/**
 * The hot loops, and the characters that they know: those with a short spelling that holds always, or between
 * most neighbours. Each is added when the scan first meets it.
 *
 * A processor cannot predict where words end, or which letters mind their neighbours, so the loops do not branch
 * on either. They always write the gap, and step past it only if it is due.
 */
export class FastTable {
  /** The byte of each character that is one Latin letter, one digit or a word break. */
  readonly #singles = new Uint8Array(UTF16_UNITS)
  readonly #spellings = new Float64Array(UTF16_UNITS)
  readonly #shapes = new Int32Array(UTF16_UNITS)
  readonly #previous = new NeighbourSets()
  readonly #next = new NeighbourSets()
  readonly #table: EntryTable

  constructor(table: EntryTable) {
    this.#table = table
  }

  /** Learns a character by writing its usual spelling inside a word, and then by itself. */
  learn(code: number, entry: Entry): void {
    const table = this.#table
    const usual = code > 0xffff || isSurrogate(code) ? undefined : usualSpelling(code, entry, table.entries)
    if (!usual) return
    const output = Output.borrow(table.gap)
    output.script = entry.script
    table.write(entry, usual.text, output)
    const silent = output.length === 0 ? SILENT : 0
    const continues = silent || output.bytes[0] === table.gap ? BETWEEN_WORDS : entry.script
    output.clear()
    table.write(entry, usual.text, output)
    output.release()

    const { length, view, script: ends } = output
    const [previous, next] = [this.#previous.bitFor(usual.previous), this.#next.bitFor(usual.next)]
    if (length > LONGEST_SPELLING || previous === undefined || next === undefined) return
    const conditions = silent | (previous << PREVIOUS_SHIFT) | (next << NEXT_SHIFT)
    view.setUint8(LONGEST_SPELLING, 0)
    this.#spellings[code] = view.getFloat64(0, true)
    this.#shapes[code] = KNOWN | conditions | length | (continues << CONTINUES_SHIFT) | (ends << ENDS_SHIFT)
    if (conditions !== 0) return
    if (length === 0) this.#singles[code] = table.gap
    else if (length === 1 && continues === LATIN) this.#singles[code] = view.getUint8(0)
  }

  /** Begins an empty output. Much text is all single bytes; this gives the index of the first that is not. */
  writeSingles(text: string, output: Output): number {
    const singles = this.#singles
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
    const shapes = this.#shapes
    const spellings = this.#spellings
    const misfitsBefore = this.#previous.misfits
    const misfitsAfter = this.#next.misfits
    const { view, gap } = output
    const end = Math.min(text.length, start + STRETCH)
    let { length, script } = output
    let index = start
    let code = codeAt(text, start - 1)
    let next = codeAt(text, start)
    for (; index < end; index++) {
      const previous = code
      code = next
      next = codeAt(text, index + 1)
      const shape = shapes[code] as number
      const misfit =
        ((misfitsBefore[previous] as number) >> ((shape >> PREVIOUS_SHIFT) & MOST_SETS)) |
        ((misfitsAfter[next] as number) >> ((shape >> NEXT_SHIFT) & MOST_SETS))
      if (shape === UNKNOWN || misfit & 1) break
      if (shape & SILENT) continue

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
}
