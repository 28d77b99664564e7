// Kana by modified Hepburn, with long vowels written short, as on signs and in passports.
import anyAscii from 'any-ascii'
import { usually } from '../context-rules.ts'
import { after, before, codeAt } from '../neighbours.ts'
import type { LetterRule, Neighbours, Romanization } from '../romanization.ts'

/** The hiragana from U+3041, and so the katakana from U+30A1. */
const SYLLABLES = `a a i i u u e e o o ka ga ki gi ku gu ke ge ko go sa za shi ji su zu se ze so zo
  ta da chi ji tsu tsu zu te de to do na ni nu ne no ha ba pa hi bi pi fu bu pu he be pe ho bo po
  ma mi mu me mo ya ya yu yu yo yo ra ri ru re ro wa wa i e o n vu ka ka`.split(/\s+/)
const SMALL = 'ぁぃぅぇぉゃゅょゎ'
const TAKES_SMALL = 'きぎしじちぢにひびぴみりいうくぐつてでとどふゔ'
const FIRST_HIRAGANA = 0x3041
const FIRST_KATAKANA = 0x30a1
const NOT_KANA = SYLLABLES.length
export const LONG_VOWEL_MARK = 'ー'

function isKatakana(code: number): boolean {
  return code >= FIRST_KATAKANA
}

/** A kana's place in `SYLLABLES`, in either syllabary. */
function placeOf(code: number): number {
  const place = code - (isKatakana(code) ? FIRST_KATAKANA : FIRST_HIRAGANA)
  return place >= 0 && place < NOT_KANA ? place : NOT_KANA
}

function placeAt(text: string, index: number): number {
  return placeOf(codeAt(text, index))
}

const [U, O, WO, N, SMALL_TSU] = [...'うおをんっ'].map((kana) => placeAt(kana, 0))

/** A syllable with the small kana after it: `kya`, `sha`, `fi`, `kwo`. */
function blend(syllable: string, small: string): string {
  if (syllable.endsWith(small)) return syllable
  const stem = syllable.slice(0, -1)
  if (syllable === 'u') return small.length === 1 ? `w${small}` : small
  if (syllable === 'i') return `y${small.slice(-1)}`
  if (stem === 'sh' || stem === 'ch' || stem === 'j') return stem + small.slice(-1)
  if (small.length > 1) return stem + small
  if (syllable === 'ku' || syllable === 'gu') return `${stem}w${small}`
  if (syllable.endsWith('i')) return `${stem}y${small}`
  const isLoanSound = syllable.endsWith('u') || /^[td](?:ei|ou)$/.test(syllable + small)
  return isLoanSound ? stem + small : syllable + small
}

function isOneOf(hiragana: string, place: number): boolean {
  return hiragana.includes(String.fromCharCode(FIRST_HIRAGANA + place))
}

function isSmall(place: number): boolean {
  return isOneOf(SMALL, place)
}

/** A table of `value` for each kana and for any other character, indexed by `placeOf`. */
function byPlace<Value>(value: (place: number, syllable: string) => Value): Value[] {
  return [...SYLLABLES, ''].map((syllable, place) => value(place, syllable))
}

/** The neighbours whose place passes `test`. */
function kanaWhere(name: string, test: (place: number) => boolean): Neighbours {
  const passes = byPlace(test)
  return { name: `kana: ${name}`, has: (code) => passes[placeOf(code)] === true }
}

/** A small kana is spelled as part of the kana before it, and is silent where it only lengthens a vowel. */
function smallKana(syllable: string): LetterRule {
  const spelled = byPlace((place, previous) =>
    isOneOf(TAKES_SMALL, place) || previous.endsWith(syllable) ? '' : syllable,
  )
  const previous = kanaWhere('takes a small one', (place) => isOneOf(TAKES_SMALL, place))
  return usually(
    { text: '', previous },
    (text, index) => spelled[placeAt(text, before(text, index))] as string,
  )
}

function beforeKana(spelled: string[]): LetterRule {
  return (text, index) => spelled[placeAt(text, after(text, index))] as string
}

function blending(syllable: string): LetterRule {
  const spelled = byPlace((next, small) => (isSmall(next) ? blend(syllable, small) : syllable))
  return usually(
    { text: syllable, next: kanaWhere('not small', (place) => !isSmall(place)) },
    beforeKana(spelled),
  )
}

/** `う` and `お` are silent where they lengthen a vowel, but no vowel is lengthened twice. */
function lengthener(plain: string | LetterRule): LetterRule {
  const endsInO = byPlace((place, syllable) => place !== WO && syllable.endsWith('o'))
  const endsInU = byPlace((place, syllable) => place !== SMALL_TSU && syllable.endsWith('u'))
  const small = byPlace(isSmall)
  const lengthens = (text: string, index: number): boolean => {
    const place = placeAt(text, index)
    if (place !== U && place !== O) return false
    const previous = before(text, index)
    if (isKatakana(codeAt(text, previous)) !== isKatakana(codeAt(text, index))) return false
    const vowel = placeAt(text, previous)
    return (endsInO[vowel] || (place === U && endsInU[vowel])) === true
  }
  return (text, index) => {
    const isSilent =
      lengthens(text, index) &&
      !lengthens(text, before(text, index)) &&
      !small[placeAt(text, after(text, index))]
    if (isSilent) return ''
    return typeof plain === 'string' ? plain : plain(text, index)
  }
}

/** `ゝ` repeats the kana before it, and `ゞ` voices it too. */
function iteration(isVoiced: boolean): LetterRule {
  const spelled = byPlace((place, syllable) => {
    const bare = String.fromCharCode(FIRST_HIRAGANA + place).normalize('NFD')[0]
    const repeated = (isVoiced ? `${bare}\u3099` : `${bare}`).normalize('NFC')
    return syllable && SYLLABLES[placeAt(repeated, 0)]
  })
  return (text, index) => spelled[placeAt(text, before(text, index))] ?? ''
}

/** After anything but kana, the long vowel mark stands for a dash. */
function longVowelMark(): LetterRule {
  return usually({ text: '', previous: kanaWhere('any', (place) => place !== NOT_KANA) }, (text, index) =>
    placeAt(text, before(text, index)) === NOT_KANA ? ' ' : '',
  )
}

function kanaRule(letter: string, shortens: boolean): string | LetterRule | undefined {
  if (letter === LONG_VOWEL_MARK) return longVowelMark()
  if ('ゝヽゞヾ'.includes(letter)) return iteration('ゞヾ'.includes(letter))
  // In modern spelling, `を` is always the particle.
  if (letter === 'を') return ' o '
  const place = placeAt(letter, 0)
  const syllable = SYLLABLES[place]
  if (syllable === undefined) return undefined
  if (place === SMALL_TSU) return beforeKana(byPlace(doubling))
  if (isSmall(place)) return smallKana(syllable)
  const plain = isOneOf(TAKES_SMALL, place) ? blending(syllable) : syllable
  return shortens && (place === U || place === O) ? lengthener(plain) : plain
}

function doubling(place: number, syllable: string): string {
  if (place === N || place === SMALL_TSU || /^[aiueo]/.test(syllable)) return ''
  return syllable.startsWith('ch') ? 't' : syllable.charAt(0)
}

export const kana: Romanization = { letter: (letter) => kanaRule(letter, true) }

/** Spells a string of kana. Without `shortens`, only the long vowel mark makes a vowel long. */
export function createKanaSpeller(shortens: boolean): (text: string) => string {
  const rules = new Map<string, string | LetterRule>()
  return (text) => {
    let result = ''
    let index = 0
    for (const letter of text) {
      const rule = rules.get(letter) ?? kanaRule(letter, shortens) ?? anyAscii(letter).toLowerCase()
      rules.set(letter, rule)
      result += typeof rule === 'string' ? rule : rule(text, index)
      index += letter.length
    }
    return result
  }
}
