// Arabic, Persian and Urdu after BGN/PCGN, without diacritics. The long vowels that letters show are kept,
// and short ones where marks give them. Unwritten vowels are not guessed.
import { codeIn, hasMark, isVowel, type Letter, lastOf, letterReader } from '../abjad.ts'
import { codesOf, isIn, letterSet } from '../neighbours.ts'
import type { Romanization, Sink } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

interface Language {
  consonants: Spellings
  vowelMarks: Spellings
  /** The letter `و` as a consonant and as a vowel. */
  waw: { consonant: string; vowel: string }
  /** What a word's last `ه` stands for after a consonant, if it is a vowel. */
  finalHeh: string | undefined
  hasArticle: boolean
}

const CONSONANTS = spellings(`
  ب=b پ=p تطٹ=t ث=th ج=j چ=ch حهہھۀۂ=h خ=kh دضڈ=d ذ=dh رڑ=r زظ=z ژ=zh سص=s ش=sh غ=gh ف=f ڤ=v ق=q كک=k گ=g
  ل=l م=m نں=n ء=`)
const VOWEL_MARKS = spellings('\u064e\u0670=a \u0650=i \u064f=u \u064b=an \u064d=in \u064c=un \u0652=')
const SHADDA = '\u0651'
/** Splits a run into parts that are spelled separately, and then written as one word. */
const NON_JOINER = 0x200c
const YEHS = 'يیےۓ'

const [ALEF, ALEF_WASLA, ALEF_MAKSURA, WAW, KHAH, LAM, HEH, HEH_GOAL] = codesOf('اٱىوخلهہ')
const HAMZA_SEATS = letterSet('إؤئ')
const YEH_BARREES = letterSet('ےۓ')
const LONG_VOWELS = letterSet(`و${YEHS}`)
/** The letters that are a vowel after `ي`, after `و`, and after `ع`. */
const AFTER_YEH = letterSet('اآةىو')
const AFTER_WAW = letterSet(`اآةى${YEHS}`)
const AFTER_AIN = letterSet('اةى')

const ARABIC: Language = {
  consonants: CONSONANTS,
  vowelMarks: VOWEL_MARKS,
  waw: { consonant: 'w', vowel: 'u' },
  finalHeh: undefined,
  hasArticle: true,
}
const PERSIAN: Language = {
  consonants: spellings('ث=s ذض=z ق=gh', CONSONANTS),
  vowelMarks: spellings('\u0650=e \u064f=o', VOWEL_MARKS),
  waw: { consonant: 'v', vowel: 'u' },
  finalHeh: 'eh',
  hasArticle: false,
}
const URDU: Language = {
  consonants: spellings('ث=s ذض=z', CONSONANTS),
  vowelMarks: VOWEL_MARKS,
  waw: { consonant: 'w', vowel: 'o' },
  finalHeh: 'a',
  hasArticle: false,
}

/** A letter's place in its word. */
interface Place {
  letters: Letter<Rule>[]
  index: number
  current: Letter<Rule>
  /** The last ASCII letter of the spelling so far. */
  written: string
  language: Language
}

type Rule = (place: Place) => string

/** `و` or `ي`: a consonant at the start of a word, beside a vowel or under a mark, else a long vowel. */
function glide(
  { letters, index, current, written, language }: Place,
  consonant: string,
  vowel: string,
): string {
  if (index === 0 || current.vowel || hasMark(current, SHADDA)) return consonant
  const previous = letters[index - 1] as Letter<Rule>
  if (previous.vowel !== undefined) return previous.vowel === 'a' || previous.vowel === '' ? consonant : ''
  if (written === vowel && isIn(HAMZA_SEATS, previous.code)) return ''
  const next = codeIn(letters, index + 1)
  const isWaw = current.code === WAW
  const isYeh = !isWaw && current.code !== ALEF_MAKSURA
  // The plural ending `وا` has a silent alef.
  if (!isYeh && language.hasArticle && index > 2 && index === letters.length - 2 && next === ALEF)
    return vowel
  if (isVowel(written)) return consonant
  if (!isIn(isYeh ? AFTER_YEH : AFTER_WAW, next)) return vowel
  if (isYeh) return written === '' ? consonant : 'iy'
  // Persian writes a silent waw in `خوا`.
  return language === PERSIAN && previous.code === KHAH && next === ALEF ? '' : consonant
}

/** The vowel that an alef or a hamza stands for where no mark gives one. */
function seat({ letters, index, current, written, language }: Place, vowel: string): string {
  if (current.vowel !== undefined) return ''
  if (current.code !== ALEF && current.code !== ALEF_MAKSURA) return vowel
  const next = codeIn(letters, index + 1)
  if (index === 0) return !language.hasArticle && isIn(LONG_VOWELS, next) ? '' : vowel
  const isSpoken = written === 'a' || letters[index - 1]?.vowel === 'an'
  return isSpoken || (next === 0 && written === 'u') ? '' : vowel
}

const alef: Rule = (place) => seat(place, 'a')

const hamzaWithI: Rule = (place) =>
  isIn(YEH_BARREES, codeIn(place.letters, place.index + 1)) ? '' : seat(place, 'i')

const hamzaWithU: Rule = (place) => seat(place, place.language.waw.vowel)

const waw: Rule = (place) => {
  const { consonant, vowel } = place.language.waw
  return place.letters.length === 1 ? `${consonant}a` : glide(place, consonant, vowel)
}

const yeh: Rule = (place) => glide(place, 'y', 'i')

const alefMaksura: Rule = (place) =>
  place.language.hasArticle && place.index === place.letters.length - 1 ? alef(place) : yeh(place)

/** ASCII has no letter for `ع`. Writers put `a`, unless a vowel beside it shows the syllable already. */
const ain: Rule = ({ letters, index, current, written }) => {
  const next = codeIn(letters, index + 1)
  const precedesVowel = index === 0 ? next === ALEF : isIn(AFTER_AIN, next)
  return current.vowel !== undefined || precedesVowel || written === 'a' ? '' : 'a'
}

const tehMarbuta: Rule = ({ current, written }) => (written === 'a' ? '' : 'a') + (current.vowel ? 't' : '')

const heh: Rule = ({ letters, index, current, written, language }) => {
  if (index === 0 || index < letters.length - 1) return 'h'
  // In a word of two letters, such as `یہ`, it is spoken.
  if (language === URDU && index === 1 && current.code === HEH_GOAL) return 'eh'
  return isVowel(written) ? 'h' : (language.finalHeh ?? 'h')
}

const RULES: [letters: string, rule: Rule][] = [
  ['اٱآأ', alef],
  ['إئ', hamzaWithI],
  ['ؤ', hamzaWithU],
  ['و', waw],
  ['يی', yeh],
  ['ى', alefMaksura],
  ['ےۓ', () => 'e'],
  ['ع', ain],
  ['ةۃ', tehMarbuta],
  ['هہۀۂ', heh],
]

function spellLetters(
  letters: Letter<Rule>[],
  language: Language,
  isAfterArticle: boolean,
  sink: Sink,
): void {
  const place = { letters, index: 0, current: letters[0] as Letter<Rule>, written: '', language }
  for (; place.index < letters.length; place.index++) {
    const current = letters[place.index] as Letter<Rule>
    place.current = current
    let spelling = current.rule === undefined ? current.consonant : current.rule(place)
    // After the article, a shadda only shows that its `l` is assimilated.
    if (hasMark(current, SHADDA) && !(isAfterArticle && place.index === 0)) spelling += spelling
    if (current.vowel) spelling += current.vowel
    if (spelling.length === 0) continue
    sink.add(spelling)
    place.written = lastOf(spelling)
  }
}

function spellWord(letters: Letter<Rule>[], language: Language, sink: Sink): void {
  const first = codeIn(letters, 0)
  const startsWithAl =
    (first === ALEF || first === ALEF_WASLA) && codeIn(letters, 1) === LAM && letters.length > 3
  const last = codeIn(letters, letters.length - 1)
  // The name is written without its long vowel, and has a ligature of its own in Unicode.
  const isAllah =
    startsWithAl && letters.length === 4 && codeIn(letters, 2) === LAM && (last === HEH || last === HEH_GOAL)
  if (isAllah) sink.add('allah')
  else if (startsWithAl && language.hasArticle) {
    sink.add('al ')
    spellLetters(letters.slice(2), language, true, sink)
  } else spellLetters(letters, language, false, sink)
}

export function arabic(code: string): Romanization {
  const language = code === 'fa' ? PERSIAN : code === 'ur' ? URDU : ARABIC
  const ruleFor = (letter: string) => RULES.find(([letters]) => letters.includes(letter))?.[1]
  const lettersOf = letterReader({ ...language, ruleFor })
  return {
    inner: String.fromCharCode(NON_JOINER),
    word(run, sink) {
      for (let start = 0, end = 0; start < run.length; start = ++end) {
        while (end < run.length && run.codes[end] !== NON_JOINER) end++
        spellWord(lettersOf(run, start, end), language, sink)
      }
    },
  }
}
