// Arabic, Persian and Urdu after BGN/PCGN, without diacritics. The long vowels that letters show are kept,
// and short ones where marks give them. Unwritten vowels are not guessed.
import { baseSpelling, endsInVowel, isOneOf, type Marked, markedLetters, vowelOf } from '../abjad.ts'
import type { Romanization } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

interface Language {
  consonants: Spellings
  vowelMarks: Spellings
  /** The letter `و` as a consonant and as a vowel. */
  waw: [consonant: string, vowel: string]
  /** What a word's last `ه` stands for after a consonant, if it is a vowel. */
  finalHeh?: string
  hasArticle?: boolean
}

const CONSONANTS = spellings(`
  ب=b پ=p تطٹ=t ث=th ج=j چ=ch حهہھۀۂ=h خ=kh دضڈ=d ذ=dh رڑ=r زظ=z ژ=zh سص=s ش=sh غ=gh ف=f ڤ=v ق=q كک=k گ=g
  ل=l م=m نں=n ء=`)
const VOWEL_MARKS = spellings('\u064e\u0670=a \u0650=i \u064f=u \u064b=an \u064d=in \u064c=un \u0652=')
const SHADDA = '\u0651'
const NON_JOINER = '\u200c'
const TATWEEL = 'ـ'
const ALEFS = 'اٱآ'
const YEHS = 'يیےۓ'

const ARABIC: Language = {
  consonants: CONSONANTS,
  vowelMarks: VOWEL_MARKS,
  waw: ['w', 'u'],
  hasArticle: true,
}
const PERSIAN: Language = {
  consonants: spellings('ث=s ذض=z ق=gh', CONSONANTS),
  vowelMarks: spellings('\u0650=e \u064f=o', VOWEL_MARKS),
  waw: ['v', 'u'],
  finalHeh: 'eh',
}
const URDU: Language = {
  consonants: spellings('ث=s ذض=z', CONSONANTS),
  vowelMarks: VOWEL_MARKS,
  waw: ['w', 'o'],
  finalHeh: 'a',
}

/** A letter's place in its word, and the spelling so far. */
interface Place {
  letters: Marked[]
  index: number
  written: string
  language: Language
}

/** `و` or `ي`: a consonant at the start of a word, beside a vowel or under a mark, else a long vowel. */
function glide({ letters, index, written, language }: Place, consonant: string, vowel: string): string {
  const [previous, current, next] = [letters[index - 1], letters[index] as Marked, letters[index + 1]]
  if (previous === undefined || current.marks.includes(SHADDA)) return consonant
  if (vowelOf(current, language.vowelMarks)) return consonant
  const marked = vowelOf(previous, language.vowelMarks)
  if (marked !== undefined) return marked === 'a' || marked === '' ? consonant : ''
  if (isOneOf(previous, 'إؤئ') && written.endsWith(vowel)) return ''
  const isYeh = isOneOf(current, YEHS)
  // The plural ending `وا` has a silent alef.
  if (!isYeh && language.hasArticle && index > 2 && index === letters.length - 2 && isOneOf(next, 'ا'))
    return vowel
  if (endsInVowel(written)) return consonant
  const precedesVowel = isOneOf(next, isYeh ? 'اآةىو' : `اآةى${YEHS}`)
  if (!precedesVowel) return vowel
  if (isYeh) return written === '' ? consonant : `i${consonant}`
  // Persian writes a silent waw in `خوا`.
  return language === PERSIAN && previous.letter === 'خ' && isOneOf(next, 'ا') ? '' : consonant
}

/** The vowel that an alef or a hamza stands for where no mark gives one. */
function seat({ letters, index, written, language }: Place, vowel: string): string {
  const [current, next] = [letters[index], letters[index + 1]]
  if (vowelOf(current, language.vowelMarks) !== undefined) return ''
  const carriesLongVowel = index === 0 && isOneOf(current, 'ا') && isOneOf(next, `و${YEHS}`)
  if (carriesLongVowel && !language.hasArticle) return ''
  if (!isOneOf(current, 'اى')) return vowel
  const isSpoken = written.endsWith('a') || vowelOf(letters[index - 1], language.vowelMarks) === 'an'
  return isSpoken || (next === undefined && written.endsWith('u')) ? '' : vowel
}

/** ASCII has no letter for `ع`. Writers put `a`, unless a vowel beside it shows the syllable already. */
function ain({ letters, index, written, language }: Place): string {
  const isMarked = vowelOf(letters[index], language.vowelMarks) !== undefined
  const precedesVowel = isOneOf(letters[index + 1], index === 0 ? 'ا' : 'اةى')
  return isMarked || precedesVowel || written.endsWith('a') ? '' : 'a'
}

function spellLetter(place: Place): string {
  const { letters, index, written, language } = place
  const current = letters[index] as Marked
  const isLast = index === letters.length - 1
  if (isOneOf(current, `${ALEFS}أ`)) return seat(place, 'a')
  if (isOneOf(current, 'إئ')) return isOneOf(letters[index + 1], 'ےۓ') ? '' : seat(place, 'i')
  if (isOneOf(current, 'ؤ')) return seat(place, language.waw[1])
  if (isOneOf(current, 'و'))
    return letters.length === 1 ? `${language.waw[0]}a` : glide(place, ...language.waw)
  if (isOneOf(current, 'ى') && isLast && language.hasArticle) return seat(place, 'a')
  if (isOneOf(current, 'ےۓ')) return 'e'
  if (isOneOf(current, `${YEHS}ى`)) return glide(place, 'y', 'i')
  if (isOneOf(current, 'ع')) return ain(place)
  if (isOneOf(current, 'ةۃ'))
    return (written.endsWith('a') ? '' : 'a') + (vowelOf(current, language.vowelMarks) ? 't' : '')
  // In a word of two letters, such as `یہ`, it is spoken.
  if (language === URDU && letters.length === 2 && isLast && isOneOf(current, 'ہ')) return 'eh'
  const isSilentHeh = isLast && index > 0 && isOneOf(current, 'هہۀۂ') && !endsInVowel(written)
  return (
    (isSilentHeh && language.finalHeh) ||
    (language.consonants(current.letter) ?? baseSpelling(current.letter))
  )
}

function spellLetters(letters: Marked[], language: Language, isAfterArticle: boolean): string {
  const place = { letters, index: 0, written: '', language }
  let result = ''
  for (const current of letters) {
    const sound = spellLetter(place)
    // After the article, a shadda only shows that its `l` is assimilated.
    const isDoubled = current.marks.includes(SHADDA) && !(isAfterArticle && place.index === 0)
    const spelling = (isDoubled ? sound + sound : sound) + (vowelOf(current, language.vowelMarks) ?? '')
    result += spelling
    place.written = (place.written + spelling).slice(-1)
    place.index++
  }
  return result
}

function spellWord(word: string, language: Language): string {
  const letters = markedLetters(word)
  const bare = letters.map(({ letter }) => letter).join('')
  // The name is written without its long vowel, and has a ligature of its own in Unicode.
  if (/^[اٱ]لل[هہ]$/.test(bare)) return 'allah'
  if (!language.hasArticle || !/^[اٱ]ل../.test(bare)) return spellLetters(letters, language, false)
  return `al ${spellLetters(letters.slice(2), language, true)}`
}

export function arabic(code: string): Romanization {
  const language = code === 'fa' ? PERSIAN : code === 'ur' ? URDU : ARABIC
  return {
    inner: NON_JOINER,
    word: (run) =>
      run
        .replaceAll(TATWEEL, '')
        .split(NON_JOINER)
        .map((word) => spellWord(word, language))
        .join(''),
  }
}
