// Burmese after BGN/PCGN 1970, without tones and without the voicing of consonants, a syllable a word.
import anyAscii from 'any-ascii'
import { CodePointTable } from '../../unicode/code-points.ts'
import type { Romanization, Sink } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { unitAt, type Word } from '../word.ts'

const CONSONANTS = spellings(`
  က=k ခ=hk ဂဃ=g င=ng စ=s ဆ=hs ဇဈ=z ဉည=ny ဋတ=t ဌထ=ht ဍဎဒဓ=d ဏန=n ပ=p ဖ=hp ဗဘ=b မ=m ယရ=y လဠ=l ဝ=w သဿ=th ဟ=h အ=`)
const VOWEL_LETTERS = spellings('ဣဤ=i ဥဦ=u ဧ=e ဩဪ=aw')
/** Open syllables, by their vowel marks. */
const VOWELS = spellings('ိီ=i ုူ=u ေဲ=e [ော]=aw [ေါ]=aw [ို]=o')
/** Before a stop or a nasal, some vowels are diphthongs. */
const CLOSED_VOWELS = spellings('ိီ=ei ုူ=o ေဲ=e [ော]=au [ေါ]=au [ို]=ai')
const FINALS = spellings('ကခဂဃ=k င=ng စဆဇဋဌဍတထဒဓသ=t ပဖဗဘ=p ဉဏနမံ=n')

const FIRST_LETTER = 0x1000
const LAST_CONSONANT = 0x1021
const LAST_VOWEL_LETTER = 0x102a
const FIRST_VOWEL_MARK = 0x102b
const MARK_U = 0x102f
const LAST_VOWEL_MARK = 0x1032
const ANUSVARA = 0x1036
const DOT_BELOW = 0x1037
const VISARGA = 0x1038
/** Stacks the next consonant under this one. */
const VIRAMA = 0x1039
/** Takes a consonant's vowel away, so that it closes the syllable. */
const ASAT = 0x103a
const FIRST_MEDIAL = 0x103b
const LAST_MEDIAL = 0x103e
const GREAT_SA = 0x103f

// A syllable's medials are bits, in Unicode's order: `y`, `r`, `w` and `h`.
const PALATAL = 0b0011
const LABIAL = 0b0100
const ASPIRATE = 0b1000

/** A letter, and how it starts a syllable with each set of medials. */
interface Letter {
  isVowel: boolean
  onsets: string[]
}

/** A consonant or the anusvara as the end of a syllable, or the lack of one. */
interface Final {
  letter: string
  sound: string | undefined
}

/** What a syllable's vowel marks give, if they are a vowel. */
interface Vowel {
  open: string | undefined
  closed: string | undefined
}

function onsetOf(consonant: string, medials: number): string {
  const isPalatal = (medials & PALATAL) !== 0
  const w = medials & LABIAL ? 'w' : ''
  if (medials & ASPIRATE) return (consonant === 'y' ? 'sh' : `h${consonant}${isPalatal ? 'y' : ''}`) + w
  if (!isPalatal) return consonant + w
  return (consonant === 'hk' ? 'ch' : consonant === 'ng' ? 'ny' : `${consonant}y`) + w
}

function rhymeOf({ open, closed }: Vowel, { letter, sound }: Final): string {
  if (sound === undefined) return open ?? (letter === 'ည' ? 'i' : letter === 'ယ' ? 'e' : 'a')
  if (closed !== undefined) return closed + sound
  if (letter === 'က') return 'et'
  if (letter === 'စ') return 'it'
  return letter === 'င' || letter === 'ဉ' ? 'in' : `a${sound === 'p' ? 't' : sound}`
}

const letters = new CodePointTable<Letter>((code) => {
  const letter = String.fromCharCode(code)
  const vowel = VOWEL_LETTERS(letter)
  const onsets = Array.from(
    { length: 16 },
    (_, medials) => vowel ?? onsetOf(CONSONANTS(letter) ?? '', medials),
  )
  return { isVowel: vowel !== undefined, onsets }
})

const finals = new CodePointTable<Final>((code) => {
  const letter = String.fromCharCode(code)
  return { letter, sound: FINALS(letter) }
})

/** No vowel has more than two marks. Its key is the low byte of each. */
const vowels = new CodePointTable<Vowel>((key) => {
  const bytes = [key >> 8, key & 0xff].filter((byte) => byte !== 0)
  const marks = String.fromCharCode(...bytes.map((byte) => FIRST_LETTER + byte))
  return { open: VOWELS(marks), closed: CLOSED_VOWELS(marks) }
})

function isBetween(code: number, first: number, last: number): boolean {
  return code >= first && code <= last
}

/** Reads a run a syllable at a time: a letter, its medials, its vowel marks, a final, and its tone. */
class SyllableReader {
  readonly #run: Word
  readonly #sink: Sink
  #index = 0
  #hasWordEnded = false
  #isStacked = false

  constructor(run: Word, sink: Sink) {
    this.#run = run
    this.#sink = sink
  }

  spell(): void {
    while (this.#index < this.#run.length) {
      const code = unitAt(this.#run, this.#index++)
      if (isBetween(code, FIRST_LETTER, LAST_VOWEL_LETTER) || code === GREAT_SA) this.#syllable(code)
      else this.#write(anyAscii(String.fromCharCode(code)))
    }
  }

  #write(spelling: string): void {
    if (spelling.length === 0) return
    if (this.#hasWordEnded) this.#sink.add(' ')
    this.#hasWordEnded = false
    this.#sink.add(spelling)
  }

  #syllable(code: number): void {
    const start = this.#index
    const { isVowel, onsets } = letters.get(code)
    this.#write(onsets[this.#medials()] as string)
    const marksStart = this.#index
    let vowel = this.#vowel()
    while (this.#take(DOT_BELOW) || this.#take(ASAT));
    const final = this.#final()
    // The `u` of `ုံ` is typed on either side of the anusvara, and outweighs any other mark.
    if (final === ANUSVARA && this.#hasU(marksStart)) vowel = MARK_U & 0xff
    while (this.#take(DOT_BELOW, VISARGA));
    this.#write(isVowel ? (finals.get(final).sound ?? '') : rhymeOf(vowels.get(vowel), finals.get(final)))
    // A bare consonant is a minor syllable, and a stacked one is inside a word.
    this.#hasWordEnded = this.#index > start && !this.#isStacked
  }

  #medials(): number {
    let medials = 0
    for (let code = this.#take(FIRST_MEDIAL, LAST_MEDIAL); code; code = this.#take(FIRST_MEDIAL, LAST_MEDIAL))
      medials |= 1 << (code - FIRST_MEDIAL)
    return medials
  }

  /** Reads the vowel marks, and returns their key in `vowels`. */
  #vowel(): number {
    const start = this.#index
    while (this.#take(FIRST_VOWEL_MARK, LAST_VOWEL_MARK));
    if (this.#index > start + 2) return 0
    let key = 0
    for (let i = start; i < this.#index; i++) key = (key << 8) | (unitAt(this.#run, i) & 0xff)
    return key
  }

  /** Reads the final, and returns its code, or 0 if the syllable is open. */
  #final(): number {
    const start = this.#index
    this.#isStacked = false
    if (this.#take(ANUSVARA)) {
      this.#take(MARK_U)
      return ANUSVARA
    }
    const consonant = this.#take(FIRST_LETTER, LAST_CONSONANT)
    if (consonant === 0) return 0
    this.#take(DOT_BELOW)
    const hasAsat = this.#take(ASAT) !== 0
    this.#isStacked = this.#take(VIRAMA) !== 0
    if (hasAsat || this.#isStacked) return consonant
    this.#index = start
    return 0
  }

  #hasU(start: number): boolean {
    for (let i = start; i < this.#index; i++) if (unitAt(this.#run, i) === MARK_U) return true
    return false
  }

  /** Steps past the next character if it is in the range, and gives its code, or else 0. */
  #take(first: number, last = first): number {
    const code = unitAt(this.#run, this.#index)
    if (!isBetween(code, first, last)) return 0
    this.#index++
    return code
  }
}

export const myanmar: Romanization = { word: (run, sink) => new SyllableReader(run, sink).spell() }
