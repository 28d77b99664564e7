// The search for the cheapest way to cut Thai into syllables. The rarer a reading, the higher its cost.
import { codesOf } from '../neighbours.ts'
import { hasAt, textOf, unitAt, type Word } from '../word.ts'
import { LINKING_FINAL, LONG_FINALS, PALI_ENDINGS, type Pair, pairOf, type Vowel } from './thai-spelling.ts'

export interface Syllable {
  onset: string
  vowel: string
  final: string
  end: number
  /** This syllable's cost, plus that of the cheapest reading of the rest of the run. */
  cost: number
  /** Whether it ends in an unwritten `a`, and so is spoken together with the next syllable. */
  isMinor: boolean
}

/** A run with its tone marks taken out. A tone mark sits on the last consonant before the vowel. */
export interface Letters {
  text: Word
  toned: Uint8Array
}

const COSTS = {
  syllable: 10,
  cluster: -1,
  unwrittenO: 4,
  unwrittenA: 2,
  lastA: 12,
  foreignFinal: 1,
  leaning: 6,
  stray: 100,
}

/** Used as the vowel of a character that fits in no syllable. */
export const STRAY = '?'

/** The cost at a position before any reading of it is found. */
const UNREAD = 1e9

const FIRST_LEADING_VOWEL = 0xe40
const LAST_LEADING_VOWEL = 0xe44
/** The value of `#lead` for `ไ`. */
const AI = 5
const [RU, RO, LENGTHENER] = codesOf('ฤรๅ')

/** `สร` and `จร` lose their `r`, and `อย` its `อ`, only before the vowels of a few native words. */
function allowsRare(text: Word, start: number): boolean {
  const letter = textOf(text, start, start + 1)
  const vowel = textOf(text, start + 2, start + 4)
  if (letter === 'จ') return vowel === 'ิง'
  if (letter === 'อ') return /^[าู]/.test(vowel)
  if (letter === 'ส') return !/^[ุะ]/.test(vowel)
  return !(letter === 'บ' && /^[ิร]/.test(vowel))
}

/** Each method tries every reading of one part of a syllable. If two cost the same, the first wins. */
class Search {
  /** The first syllable of the cheapest reading from each position. The objects are reused for each run. */
  readonly #best: Syllable[] = []
  readonly #pairs: Pair[] = []
  #text!: Word
  #toned!: Uint8Array
  #start = 0
  /** Which vowel is written before the syllable's consonant, counting from 1, or 0 for none. */
  #lead = 0
  #cheapest!: Syllable

  read({ text, toned }: Letters): Syllable[] {
    this.#text = text
    this.#toned = toned
    while (this.#best.length <= text.length)
      this.#best.push({ onset: '', vowel: '', final: '', end: 0, cost: 0, isMinor: false })
    for (let at = 0; at <= text.length; at++) this.#pairs[at] = pairOf(unitAt(text, at), unitAt(text, at + 1))
    const end = this.#best[text.length] as Syllable
    end.cost = 0
    for (let start = text.length - 1; start >= 0; start--) this.#readFrom(start)
    return this.#best
  }

  /** Needs the readings from every later position. */
  #readFrom(start: number): void {
    const code = unitAt(this.#text, start)
    this.#cheapest = this.#best[start] as Syllable
    this.#cheapest.cost = UNREAD
    this.#start = start
    this.#lead =
      code >= FIRST_LEADING_VOWEL && code <= LAST_LEADING_VOWEL ? code - FIRST_LEADING_VOWEL + 1 : 0
    if (code === RU)
      this.#offer('r', 'ue', '', start + (unitAt(this.#text, start + 1) === LENGTHENER ? 2 : 1), 0, true)
    this.#tryOnsets(this.#lead === 0 ? start : start + 1)
    this.#offer('', STRAY, '', start + 1, COSTS.stray - COSTS.syllable, false)
  }

  #tryOnsets(at: number): void {
    const { initial, cluster, rareCluster, leaning, leansOften } = this.#pairs[at] as Pair
    if (initial === undefined) return
    this.#tryVowels(initial, at + 1, 0)
    if (this.#toned[at]) return
    if (cluster !== undefined) this.#tryVowels(cluster, at + 2, COSTS.cluster)
    if (rareCluster !== undefined && allowsRare(this.#text, at)) this.#tryVowels(rareCluster, at + 2, 0)
    // A leading vowel can stand before a minor syllable, and belong to the consonant after it: `เจริญ`.
    if (this.#lead !== 0 && leaning !== undefined)
      this.#tryVowels(leaning, at + 2, COSTS.leaning + (leansOften ? 0 : COSTS.syllable))
  }

  #tryVowels(onset: string, at: number, onsetCost: number): void {
    const text = this.#text
    const start = this.#start
    if (this.#lead === 0 && !this.#toned[at - 1]) {
      const cost = at === text.length || at > start + 1 ? COSTS.lastA : COSTS.unwrittenA
      if (hasAt(text, 'บริ', start)) this.#offer('b', 'o', '', at, cost, true)
      else this.#offer(onset, 'a', '', at, cost, true)
    }
    for (const vowel of (this.#pairs[at] as Pair).vowels[this.#lead] as Vowel[]) {
      if (!this.#hasTail(vowel.tail, at)) continue
      const end = at + vowel.tail.length
      const isUnwritten = this.#lead === 0 && end === at
      const cost = onsetCost + (isUnwritten ? COSTS.unwrittenO * (at - start) : 0)
      if (vowel.canBeOpen) this.#offer(onset, vowel.sound, '', end, cost, false)
      if (vowel.canBeClosed) this.#tryFinals(onset, vowel, end, cost)
    }
  }

  /** The pair at `at` has matched the first two letters already. */
  #hasTail(tail: string, at: number): boolean {
    for (let i = 0; i < tail.length; i++) if (this.#toned[at + i]) return false
    return tail.length <= 2 || hasAt(this.#text, tail, at)
  }

  #tryFinals(onset: string, { sound, isShort }: Vowel, at: number, costSoFar: number): void {
    const text = this.#text
    const { final, isNativeFinal, mayBeLongFinal, link } = this.#pairs[at] as Pair
    if (link !== undefined && (isShort || (at >= 2 && hasAt(text, 'ราช', at - 2)))) {
      const [written = ''] = LINKING_FINAL.exec(textOf(text, at, at + 3)) ?? []
      this.#offer(onset, sound, link, at + written.length, costSoFar, true)
    }
    if (final === undefined || this.#toned[at]) return
    const cost = costSoFar + (isNativeFinal ? 0 : COSTS.foreignFinal) + (this.#lead === AI ? COSTS.lastA : 0)
    this.#offer(onset, sound, final, at + 1, cost, false)
    if (!mayBeLongFinal) return
    const long = LONG_FINALS.find((letters) => hasAt(text, letters, at))
    if (long) this.#offer(onset, sound, unitAt(text, at) === RO ? 't' : final, at + long.length, cost, false)
    if (PALI_ENDINGS.some((ending) => hasAt(text, ending, at - 1)))
      this.#offer(onset, sound, final, at + 2, cost, false)
  }

  #offer(onset: string, vowel: string, final: string, end: number, ownCost: number, isMinor: boolean): void {
    const cost = COSTS.syllable + ownCost + (this.#best[end] as Syllable).cost
    const cheapest = this.#cheapest
    if (cost >= cheapest.cost) return
    cheapest.onset = onset
    cheapest.vowel = vowel
    cheapest.final = final
    cheapest.end = end
    cheapest.cost = cost
    cheapest.isMinor = isMinor
  }
}

const search = new Search()

/** The first syllable of the cheapest reading from each position. The next call writes over them. */
export function cheapestReadings(letters: Letters): Syllable[] {
  return search.read(letters)
}
