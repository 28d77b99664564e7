// Hebrew after the simple system of the Academy of the Hebrew Language (2006). Vowels come from points, or
// else from the letters that stand for them. Unwritten vowels are not guessed.
import { baseSpelling, endsInVowel, isOneOf, type Marked, markedLetters, vowelOf } from '../abjad.ts'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'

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

function consonant(letters: Marked[], index: number): string {
  const { letter, marks } = letters[index] as Marked
  const foreign = isOneOf(letters[index + 1], GERESHES) ? WITH_GERESH(letter) : undefined
  const stop = index === 0 || marks.includes(DAGESH) ? STOPS(letter) : undefined
  if (marks.includes(SIN_DOT)) return 's'
  return foreign ?? stop ?? CONSONANTS(letter) ?? baseSpelling(letter)
}

function pointed(letters: Marked[], index: number, previous: string): string {
  const current = letters[index] as Marked
  const vowel = vowelOf(current, POINTS)
  const isLast = index === letters.length - 1
  if (current.letter === 'ו' && !endsInVowel(previous)) {
    if (vowel === undefined && current.marks.includes(DAGESH)) return 'u'
    if (vowel === 'o' && index > 0) return 'o'
  }
  if (current.marks === '' && current.letter === 'י' && /[ie]$/.test(previous)) return ''
  if (current.marks === '' && current.letter === 'ה' && isLast) return ''
  // Under a last guttural, the vowel is spoken first.
  if (isLast && vowel === 'a' && isOneOf(current, 'חה')) return 'ah'
  return consonant(letters, index) + (vowel ?? '')
}

function unpointed(letters: Marked[], index: number, previous: string): string {
  const [before, current, next] = [letters[index - 1], letters[index] as Marked, letters[index + 1]]
  switch (current.letter) {
    case 'ו':
      if (before === undefined) return next === undefined ? 've' : 'v'
      if (previous === 'v' && before.letter === 'ו') return next === undefined ? 'o' : ''
      return isOneOf(next, 'ו') || (endsInVowel(previous) && next !== undefined) ? 'v' : 'o'
    case 'י':
      if (before === undefined || endsInVowel(previous)) return 'y'
      return isOneOf(next, 'ו') || (isOneOf(next, 'ה') && index === letters.length - 2) ? 'iy' : 'i'
    case 'א':
    case 'ע':
      return isOneOf(next, 'וי') ||
        previous.endsWith('a') ||
        (current.letter === 'א' && next === undefined && endsInVowel(previous))
        ? ''
        : 'a'
    case 'ה':
      if (before !== undefined && next === undefined) return previous.endsWith('a') ? '' : 'a'
      return 'h'
    default:
      return consonant(letters, index)
  }
}

function spellWord(word: string): string {
  const letters = markedLetters(word)
  const spell = letters.some((letter) => vowelOf(letter, POINTS) !== undefined) ? pointed : unpointed
  let result = ''
  let previous = ''
  for (let index = 0; index < letters.length; index++) {
    previous = spell(letters, index, previous)
    result += previous
  }
  return result
}

/** A geresh marks a foreign sound, and gershayim an acronym. Keyboards give quotation marks for them. */
export const hebrew: Romanization = { inner: `${GERESHES}״"`, word: spellWord }
