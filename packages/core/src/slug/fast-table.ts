import { codeAt } from '../romanize/neighbours.ts'
import type { Neighbours } from '../romanize/romanization.ts'
import { isSurrogate } from '../unicode/code-points.ts'
import type { Entry, EntryTable } from './entry.ts'
import { UTF16_UNITS, unitsOutside } from './neighbour-sets.ts'
import { BETWEEN_WORDS, LATIN, Output, START } from './output.ts'
import { usualSpelling } from './usual-spelling.ts'

/** A spelling is copied as one float. Its last byte is never 0x7f or 0xff, so it is no NaN, whose bits may change. */
const LONGEST_SPELLING = 8
/** Room is reserved for this many characters at a time, so that the loops need not check for it. */
const STRETCH = 256
const UNKNOWN = 0

// Each code unit has a record of three integers.
const RECORD = 3
/** The field that says how the spelling starts, its size in bytes, and how it ends. */
const SHAPE = 0
/**
 * These two fields have a bit for each set of neighbours. A bit is on if the character needs its neighbour on that side
 * to be in the set, or is not in the set itself. If the touching sides of two characters share a bit, the usual
 * spelling does not apply.
 */
const LEFT_SIDE = 1
const RIGHT_SIDE = 2
const MOST_SETS = 32

// The bits of a start and of an ending. Those that an ending shares with the next start say how the two meet.
/** Both have a gap, and one will do. */
const GAP = 1
/** The spelling is empty and breaks no word. Every ending has this bit, so the result depends on the start alone. */
const SILENT = 2
/** A start and an ending hold a script's number and its complement in opposite order, so equal scripts share no bit. */
const SCRIPT_SHIFT = 2
const COMPLEMENT_SHIFT = 7
const SCRIPT = 0b11111

const SIZE_SHIFT = 12
const SIZE = 0b1111
const ENDING_SHIFT = 16

function startIn(script: number): number {
  return ((~script & SCRIPT) << SCRIPT_SHIFT) | (script << COMPLEMENT_SHIFT)
}

function endingIn(script: number): number {
  if (script === BETWEEN_WORDS) return SILENT | GAP
  return SILENT | (script << SCRIPT_SHIFT) | ((~script & SCRIPT) << COMPLEMENT_SHIFT)
}

/**
 * The hot loops, and a table of the characters that they can write: those whose spelling is short and does not depend
 * on neighbours, or only on rare ones. A character is added when the scan first meets it.
 *
 * A processor cannot predict where words end, or which letters depend on their neighbours, so the loops do not branch
 * on either. They always write a gap, and overwrite the previous byte if that was a gap too.
 */
export class FastTable {
  /** The byte of each character that is one Latin letter, one digit or a word break. */
  readonly #singles = new Uint8Array(UTF16_UNITS)
  readonly #spellings = new Float64Array(UTF16_UNITS)
  readonly #records = new Int32Array(UTF16_UNITS * RECORD)
  readonly #bitsOfSets = new Map<string, number>()
  /** The bits of the sets that some character needs its right neighbour to be in. */
  #setsOfNext = 0
  readonly #table: EntryTable

  constructor(table: EntryTable) {
    this.#table = table
  }

  /** Adds a character to the table. A trial write of its usual spelling, inside a word, gives the bytes. */
  learn(code: number, entry: Entry): void {
    const table = this.#table
    const usual = code > 0xffff || isSurrogate(code) ? undefined : usualSpelling(code, entry, table.entries)
    if (!usual) return
    const output = Output.borrow(table.gap)
    output.view.setFloat64(START, 0)
    output.script = entry.script
    table.write(entry, usual.text, output)
    output.release()

    const size = output.length - START
    const first = output.bytes[START] as number
    const left = this.#bitFor(usual.previous, RIGHT_SIDE)
    const right = this.#bitFor(usual.next, LEFT_SIDE)
    if (size > LONGEST_SPELLING || left === undefined || right === undefined) return
    const start = size === 0 ? SILENT : first === table.gap ? GAP : startIn(entry.script)
    const ending = size === 0 ? 0 : endingIn(output.script)
    this.#mark(code, SHAPE, start | (size << SIZE_SHIFT) | (ending << ENDING_SHIFT))
    this.#mark(code, LEFT_SIDE, left)
    this.#mark(code, RIGHT_SIDE, right)
    this.#spellings[code] = output.view.getFloat64(START, true)
    const isSingle = size === 1 && (start === GAP || entry.script === LATIN)
    if (isSingle && left === 0 && right === 0) this.#singles[code] = first
  }

  /** Writes the leading characters that spell as one byte into an empty output. Returns the index after them. */
  writeSingles(text: string, output: Output): number {
    const singles = this.#singles
    const { bytes, gap } = output
    const end = Math.min(text.length, bytes.length - START)
    let length = START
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

  /** Writes characters from `start` on. Returns the index of the first one that it did not write. */
  write(text: string, start: number, output: Output): number {
    output.reserve((STRETCH + 1) * (LONGEST_SPELLING + 1))
    const records = this.#records
    const spellings = this.#spellings
    const { view } = output
    const end = Math.min(text.length, start + STRETCH)
    let { length } = output
    let ending = endingIn(output.script)
    let side = (records[codeAt(text, start - 1) * RECORD + RIGHT_SIDE] as number) & ~this.#setsOfNext
    let lengthBefore = length
    let endingBefore = ending
    let index = start
    for (; index < end; index++) {
      const code = text.charCodeAt(index)
      const record = code * RECORD
      const shape = records[record + SHAPE] as number
      if (shape === UNKNOWN || (side & (records[record + LEFT_SIDE] as number)) !== 0) break
      side = records[record + RIGHT_SIDE] as number
      lengthBefore = length
      endingBefore = ending

      const meeting = ending & shape
      if (meeting <= GAP) length -= meeting
      else if (meeting === SILENT) continue
      else view.setUint8(length++, output.gap)
      view.setFloat64(length, spellings[code] as number, true)
      length += (shape >> SIZE_SHIFT) & SIZE
      ending = shape >> ENDING_SHIFT
    }

    // The last character was written before its right neighbour was read. Undo that if its spelling does not apply.
    const isUndone =
      (side & this.#setsOfNext & (records[codeAt(text, index) * RECORD + LEFT_SIDE] as number)) !== 0
    output.length = isUndone ? lengthBefore : length
    output.script = ((isUndone ? endingBefore : ending) >> SCRIPT_SHIFT) & SCRIPT
    return isUndone ? index - 1 : index
  }

  /** Assigns a bit to a set, and marks `side` of every character outside it. Returns nothing if no bit is free. */
  #bitFor(set: Neighbours | undefined, side: number): number | undefined {
    if (!set) return 0
    const bits = this.#bitsOfSets
    const key = side + set.name
    if (!bits.has(key) && bits.size < MOST_SETS) {
      const bit = 1 << bits.size
      bits.set(key, bit)
      if (side === LEFT_SIDE) this.#setsOfNext |= bit
      const outside = unitsOutside(set)
      for (let code = 0; code < UTF16_UNITS; code++) if (outside[code]) this.#mark(code, side, bit)
    }
    return bits.get(key)
  }

  #mark(code: number, field: number, bits: number): void {
    const at = code * RECORD + field
    this.#records[at] = (this.#records[at] as number) | bits
  }
}
