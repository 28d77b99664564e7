// Thai by the Royal Thai General System (1999). Spelling marks no syllables, so the cheapest way to cut a run
// into them is searched for. Lao is read as the Thai letters that it matches.
import anyAscii from 'any-ascii'
import { categoryOf } from '../../unicode/category.ts'
import type { Romanization, Sink } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { textOf, unitAt, type Word, wordOf } from '../word.ts'
import { cheapestReadings, type Letters, STRAY, type Syllable } from './thai-syllables.ts'

/** The letters that `์` silences: one consonant, or the whole of a Sanskrit ending such as `ทร์`. */
const SILENCED = /(?:[ทตดฎ]ร|ษม?ณ|[ก-ฮ][ิุ]?)์/g
const FIRST_CONSONANT = 0xe01
const LAST_CONSONANT = 0xe2e
const SARA_E = 0xe40
const SILENCER = 0xe4c
const FIRST_TONE_MARK = 0xe48
const LAST_TONE_MARK = 0xe4b
const REPETITION_MARK = 'ๆ'
const ABBREVIATION_MARK = 'ฯ'
/** A run of more syllables is a phrase, whose words cannot be told apart: each syllable stands alone. */
const LONGEST_WORD = 3

/** Removes silent letters, and turns two typed `เ` into `แ`. */
function asSpoken(run: Word): Word {
  for (let i = 0; i < run.length; i++) {
    const code = unitAt(run, i)
    if (code === SILENCER || (code === SARA_E && unitAt(run, i + 1) === SARA_E))
      return wordOf(textOf(run).replace(SILENCED, '').replaceAll('เเ', 'แ'))
  }
  return run
}

let toned = new Uint8Array(0)

/** Takes the tone marks out of the run, in place. */
function withoutTones(text: Word): Letters {
  const { codes, length } = text
  if (toned.length <= length) toned = new Uint8Array(length * 2)
  let consonant = 0
  text.length = 0
  for (let i = 0; i < length; i++) {
    const code = codes[i] as number
    toned[i] = 0
    if (code >= FIRST_CONSONANT && code <= LAST_CONSONANT) consonant = text.length
    if (code >= FIRST_TONE_MARK && code <= LAST_TONE_MARK) toned[consonant] = 1
    else codes[text.length++] = code
  }
  return { text, toned }
}

function spellingOf({ onset, vowel, final }: Syllable): string {
  return onset + vowel + final
}

function lastWordOf(syllables: Syllable[]): string {
  const end = syllables.findLastIndex(({ isMinor }) => !isMinor)
  const start = syllables.findLastIndex(({ isMinor }, i) => i < end && !isMinor)
  return syllables
    .slice(start + 1, end + 1)
    .map(spellingOf)
    .join('')
}

/** Spells a character that fits in no syllable. A digit or a silent character joins the next syllable. */
function spellStray(letter: string, { end, cost }: Syllable, earlier: Syllable[]): Syllable {
  const isSilent = letter === ABBREVIATION_MARK || categoryOf(letter.charCodeAt(0)) === 'mark'
  const repeats = letter === REPETITION_MARK
  const onset = repeats ? lastWordOf(earlier) : isSilent ? '' : anyAscii(letter)
  return { onset, vowel: '', final: '', end, cost, isMinor: !repeats && /^\d?$/.test(onset) }
}

function syllablesOf(run: Word): Syllable[] {
  const letters = withoutTones(asSpoken(run))
  const best = cheapestReadings(letters)
  const syllables: Syllable[] = []
  let spoken = 0
  for (let start = 0; start < letters.text.length; ) {
    let syllable = best[start] as Syllable
    if (syllable.vowel === STRAY)
      syllable = spellStray(textOf(letters.text, start, start + 1), syllable, syllables)
    syllables.push(syllable)
    if (!syllable.isMinor || spellingOf(syllable) !== '') spoken = syllables.length
    start = syllable.end
  }
  return spoken < syllables.length ? syllables.slice(0, spoken) : syllables
}

function spellThai(run: Word, sink: Sink): void {
  const syllables = syllablesOf(run)
  const last = syllables.length - 1
  let ends = 0
  for (let i = 0; i < last; i++) if (!(syllables[i] as Syllable).isMinor) ends++
  for (let i = 0; i <= last; i++) {
    const { onset, vowel, final, isMinor } = syllables[i] as Syllable
    sink.add(onset)
    sink.add(vowel)
    sink.add(final)
    if (ends >= LONGEST_WORD && !isMinor && i < last) sink.add(' ')
  }
}

export const thai: Romanization = { word: spellThai }

/** Where a Lao letter is not the Thai one in its place. `ົ` is the `o` that Thai leaves unwritten. */
const LAO_AS_THAI = spellings('ຊ=ซ ຍຢ=ย ຼ=ล ົ= ໍ=อ')
const LAO_OFFSET = 0x80

function asThai(run: string): string {
  return run
    .replace(/ໍ([່-໋]?)າ/g, '$1ํา')
    .replace(/ໍ([່-໋])/g, '$1ໍ')
    .replace(/ົ([່-໋]?)ວ/g, 'ั$1ว')
    .replace(/(ຫ?.)([່-໋]?)ຽ/g, 'เ$1ี$2ย')
    .replace(
      /[\u0e80-\u0eff]/g,
      (lao) => LAO_AS_THAI(lao) ?? String.fromCharCode(lao.charCodeAt(0) - LAO_OFFSET),
    )
}

export const lao: Romanization = { word: (run, sink) => spellThai(wordOf(asThai(textOf(run))), sink) }
