// Hebrew after the simple system of the Academy of the Hebrew Language (2006). Vowels come from points, or
// else from the letters that stand for them. Unwritten vowels are not guessed.
import { codeIn, hasMark, isVowel, type Letter, lastOf, letterReader } from '../abjad.ts'
import { codesOf, isIn, letterSet } from '../neighbours.ts'
import type { Romanization, Sink } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import type { Word } from '../word.ts'

const CONSONANTS = spellings(`
  אע= בו=v ג=g ד=d הח=h ז=z טת=t י=y כך=kh ל=l מם=m נן=n ס=s פף=f צץ=ts ק=k ר=r ש=sh ׳״=`)
/** With a dagesh, or at the start of a word. */
const STOPS = spellings('ב=b כך=k פף=p')
const WITH_GERESH = spellings('ג=j ז=zh צץ=ch')
const POINTS = spellings(`
  \u05b0= \u05b1\u05b5\u05b6=e \u05b2\u05b7\u05b8=a \u05b4=i \u05b3\u05b9\u05ba\u05c7=o \u05bb=u`)
const DAGESH = '\u05bc'
const SIN_DOT = '\u05c2'
const GERESHES = "׳'’"
const GERESH_SET = letterSet(GERESHES)
const [ALEF, AYIN, HE, HET, VAV, YOD] = codesOf('אעהחוי')

/** The other sounds that a consonant can have. */
interface Sounds {
  stop: string | undefined
  foreign: string | undefined
}

type Letters = Letter<Sounds>[]

const lettersOf = letterReader<Sounds>({
  consonants: CONSONANTS,
  vowelMarks: POINTS,
  ruleFor: (letter) => ({ stop: STOPS(letter), foreign: WITH_GERESH(letter) }),
})

function consonant(letters: Letters, index: number): string {
  const current = letters[index] as Letter<Sounds>
  const { stop, foreign } = current.rule as Sounds
  if (hasMark(current, SIN_DOT)) return 's'
  if (foreign !== undefined && isIn(GERESH_SET, codeIn(letters, index + 1))) return foreign
  return stop !== undefined && (index === 0 || hasMark(current, DAGESH)) ? stop : current.consonant
}

function pointed(letters: Letters, index: number, previous: string): string {
  const current = letters[index] as Letter<Sounds>
  const { code, marks, vowel } = current
  const written = lastOf(previous)
  const isLast = index === letters.length - 1
  if (code === VAV && !isVowel(written)) {
    if (vowel === undefined && hasMark(current, DAGESH)) return 'u'
    if (vowel === 'o' && index > 0) return 'o'
  }
  if (marks === '' && code === YOD && (written === 'i' || written === 'e')) return ''
  if (marks === '' && code === HE && isLast) return ''
  // Under a last guttural, the vowel is spoken first.
  if (isLast && vowel === 'a' && (code === HET || code === HE)) return 'ah'
  return consonant(letters, index) + (vowel ?? '')
}

function unpointed(letters: Letters, index: number, previous: string): string {
  const code = codeIn(letters, index)
  const next = codeIn(letters, index + 1)
  const written = lastOf(previous)
  const isLast = next === 0
  switch (code) {
    case VAV:
      if (index === 0) return isLast ? 've' : 'v'
      if (previous === 'v' && codeIn(letters, index - 1) === VAV) return isLast ? 'o' : ''
      return next === VAV || (isVowel(written) && !isLast) ? 'v' : 'o'
    case YOD:
      if (index === 0 || isVowel(written)) return 'y'
      return next === VAV || (next === HE && index === letters.length - 2) ? 'iy' : 'i'
    case ALEF:
    case AYIN:
      if (next === VAV || next === YOD || written === 'a') return ''
      return code === ALEF && isLast && isVowel(written) ? '' : 'a'
    case HE:
      if (index > 0 && isLast) return written === 'a' ? '' : 'a'
      return 'h'
    default:
      return consonant(letters, index)
  }
}

function spellWord(word: Word, sink: Sink): void {
  const letters = lettersOf(word, 0, word.length)
  const isPointed = letters.some((letter) => letter.vowel !== undefined)
  let previous = ''
  for (let index = 0; index < letters.length; index++) {
    previous = isPointed ? pointed(letters, index, previous) : unpointed(letters, index, previous)
    sink.add(previous)
  }
}

/** A geresh marks a foreign sound, and gershayim an acronym. Keyboards give quotation marks for them. */
export const hebrew: Romanization = { inner: `${GERESHES}״"`, word: spellWord }
