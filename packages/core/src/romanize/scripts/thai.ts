// Thai by the Royal Thai General System (1999). Spelling marks no syllables, so the cheapest way to cut a run
// into them is searched for. Lao is read as the Thai letters that it matches.
import anyAscii from 'any-ascii'
import { categoryOf } from '../../unicode/category.ts'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { type Letters, type Syllable, syllablesAt } from './thai-syllables.ts'

/** The letters that `์` silences: one consonant, or the whole of a Sanskrit ending such as `ทร์`. */
const SILENCED = /(?:[ทตดฎ]ร|ษม?ณ|[ก-ฮ][ิุ]?)์/g
const TONE_MARKS = '่้๊๋'
const REPETITION_MARK = 'ๆ'
const ABBREVIATION_MARK = 'ฯ'
/** The cost of passing over a character that no syllable can hold. */
const STRAY = 100
/** A run of more syllables is a phrase, whose words cannot be told apart: each syllable stands alone. */
const LONGEST_WORD = 3

function withoutTones(run: string): Letters {
  const toned = new Set<number>()
  let text = ''
  let consonant = 0
  for (const letter of run.replace(SILENCED, '').replaceAll('เเ', 'แ')) {
    if (letter >= 'ก' && letter <= 'ฮ') consonant = text.length
    if (TONE_MARKS.includes(letter)) toned.add(consonant)
    else text += letter
  }
  return { text, toned }
}

function stray(letter: string, end: number): Syllable {
  const isSilent = letter === ABBREVIATION_MARK || categoryOf(letter.charCodeAt(0)) === 'mark'
  const spelling = letter === REPETITION_MARK ? letter : isSilent ? '' : anyAscii(letter)
  return { spelling, end, cost: STRAY, isMinor: /^\d?$/.test(spelling) }
}

/** The cheapest reading of the rest of the run from each position, found from the end backwards. */
function cheapestReadings(letters: Letters): Syllable[] {
  const best = new Array<Syllable>(letters.text.length)
  for (let start = best.length - 1; start >= 0; start--) {
    let cheapest: Syllable | undefined
    for (const syllable of [...syllablesAt(letters, start), stray(letters.text.charAt(start), start + 1)]) {
      syllable.cost += best[syllable.end]?.cost ?? 0
      if (cheapest === undefined || syllable.cost < cheapest.cost) cheapest = syllable
    }
    best[start] = cheapest as Syllable
  }
  return best
}

function spellThai(run: string): string {
  const best = cheapestReadings(withoutTones(run))
  const words: string[] = []
  let pending = ''
  for (let syllable = best[0]; syllable; syllable = best[syllable.end]) {
    pending += syllable.spelling === REPETITION_MARK ? (words.at(-1) ?? '') : syllable.spelling
    if (syllable.isMinor) continue
    words.push(pending)
    pending = ''
  }
  if (pending !== '') words.push(pending)
  return words.join(words.length > LONGEST_WORD ? ' ' : '')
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

export const lao: Romanization = { word: (run) => spellThai(asThai(run)) }
