// Russian by the English Wikipedia's convention, Ukrainian by the national system of 2010, Bulgarian by the
// Streamlined System, Serbian as its Latin alphabet, Macedonian by the official digraphs, Belarusian and
// Kazakh after BGN/PCGN 1979, and Mongolian after MNS 5217:2012, with `u` for `ө` as people type it.
// All without diacritics.
import { afterAny, anyOf, beforeAny, noneOf, usually } from '../context-rules.ts'
import { after, before, codeAt, isIn, letterSet } from '../neighbours.ts'
import type { LetterRomanization, LetterRule } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

interface Alphabet {
  letters: Spellings
  /** Makes the rule of each letter that depends on its neighbours. */
  rules?: Record<string, () => LetterRule>
}

const CONSONANTS = 'бвгджзйклмнпрстфхцчшщґђјљњћџѓќѕғқңһҳҷҗ'
const APOSTROPHES = "'’ʼ`"

/** The letters of Russian and then of other languages, so that any locale can spell a word quoted from another. */
const COMMON = spellings(`
  а=a б=b в=v г=g д=d еѐ=e ё=yo ж=zh з=z иѝ=i й=y к=k л=l м=m н=n о=o п=p р=r с=s т=t у=u ф=f х=kh ц=ts
  ч=ch ш=sh щ=shch ъь= ы=y э=e ю=yu я=ya і=i ї=yi є=ye ґ=g ў=w ә=a ғ=gh қ=q ң=ng ө=o ұү=u һ=h`)

function isCyrillic(code: number): boolean {
  return code >= 0x400 && code <= 0x52f
}

/** Silent before one of `lasts` that ends the word: `-ый` is `y`, and `-ые` is `ye`. */
function silentInEnding(lasts: string, otherwise: string): LetterRule {
  const set = letterSet(lasts)
  return usually({ text: otherwise, next: noneOf(lasts) }, (text, index) => {
    const next = after(text, index)
    return isIn(set, codeAt(text, next)) && !isCyrillic(codeAt(text, after(text, next))) ? '' : otherwise
  })
}

/** An apostrophe after a letter is inside the word; any other opens a quotation. */
function atWordStart(spelling: string, otherwise: string): LetterRule {
  const apostrophes = letterSet(APOSTROPHES)
  return usually({ text: otherwise, previous: { name: 'Cyrillic', has: isCyrillic } }, (text, index) => {
    const previous = before(text, index)
    const code = codeAt(text, previous)
    const isInside = isCyrillic(code) || (isIn(apostrophes, code) && isCyrillic(codeAt(text, previous - 1)))
    return isInside ? otherwise : spelling
  })
}

const iotatedE = () => afterAny(CONSONANTS, 'e', 'ye', { text: 'e', previous: anyOf(CONSONANTS) })
const separatingSign = () => beforeAny('аиоуыэ', 'y', '')

const RUSSIAN: Alphabet = {
  letters: COMMON,
  rules: {
    е: iotatedE,
    и: () => silentInEnding('й', 'i'),
    ы: () => silentInEnding('йе', 'y'),
    ь: separatingSign,
    ъ: separatingSign,
  },
}

const SERBIAN: Alphabet = {
  letters: spellings('ђ=dj ж=z ј=j љ=lj њ=nj ћцч=c х=h џ=dz ш=s', COMMON),
}

const ALPHABETS: Record<string, Alphabet> = {
  uk: {
    letters: spellings('и=y', COMMON),
    rules: {
      г: () => afterAny('з', 'gh', 'h'),
      є: () => atWordStart('ye', 'ie'),
      ї: () => atWordStart('yi', 'i'),
      й: () => atWordStart('y', 'i'),
      ю: () => atWordStart('yu', 'iu'),
      я: () => atWordStart('ya', 'ia'),
    },
  },
  bg: { letters: spellings('х=h щ=sht ъ=a ь=y', COMMON) },
  sr: SERBIAN,
  hr: SERBIAN,
  mk: { letters: spellings('ѓ=gj ѕ=dz ј=j љ=lj њ=nj ќ=kj х=h ц=c џ=dzh', COMMON) },
  be: { letters: spellings('г=h', COMMON), rules: { е: iotatedE } },
  kk: { letters: COMMON },
  mn: { letters: spellings('ж=j йъь=i щ=sh ө=u', COMMON), rules: { е: iotatedE } },
}

export function cyrillic(language: string): LetterRomanization {
  const { letters, rules } = ALPHABETS[language] ?? RUSSIAN
  return { letter: (letter) => rules?.[letter]?.() ?? letters(letter) }
}
