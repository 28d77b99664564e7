import { TextBuilder } from '../text/text-builder.ts'
import { categoryOf } from './category.ts'
import { CodePointTable, codePointAt, widthOf } from './code-points.ts'
import { startsEmoji } from './emoji.ts'
import { isVariationSelector } from './emoji-parts.ts'

/** Sorting a run of marks takes quadratic time, so longer runs are normalized in pieces, as UAX #15 allows. */
const LONGEST_MARK_RUN = 30
/** Below this length no run is long enough to be slow. */
const SHORT_TEXT = 1000
const TRADE_MARKS = '™℠'
const MICRO_SIGN = 'µ'
const FRACTION_SLASH = '\u2044'
/** The characters that a slug can spell. A string, because a RegExp literal with `\p{…}` slows every import. */
const SPELLED = String.raw`[\p{L}\p{N}&+#]`

const combining = new CodePointTable((codePoint) => {
  const isJamoTail = codePoint >= 0x1161 && codePoint <= 0x11c2
  const isKiratRaiVowel = codePoint === 0x16d67 || codePoint === 0x16d68
  return (
    isJamoTail || isKiratRaiVowel || (categoryOf(codePoint) === 'mark' && !isVariationSelector(codePoint))
  )
})

/** Whether a character may merge with the one before it under NFC. */
export function combines(codePoint: number): boolean {
  return combining.get(codePoint)
}

/** NFC, in linear time. */
export function toNfc(text: string): string {
  if (text.length < SHORT_TEXT) return text.normalize('NFC')
  let result = ''
  let start = 0
  let run = 0
  for (let i = 0; i < text.length; ) {
    const codePoint = codePointAt(text, i)
    run = combines(codePoint) ? run + 1 : 0
    if (run > LONGEST_MARK_RUN) {
      result += text.slice(start, i).normalize('NFC')
      start = i
      run = 1
    }
    i += widthOf(codePoint)
  }
  return result + text.slice(start).normalize('NFC')
}

const plainForms = new CodePointTable((codePoint) => {
  const character = String.fromCodePoint(codePoint)
  const category = categoryOf(codePoint)
  if (category === 'unassigned' || startsEmoji(codePoint)) return ''
  // The micro sign would turn into Greek and split `10µs`.
  if (TRADE_MARKS.includes(character) || character === MICRO_SIGN) return ''
  const plain = character.normalize('NFKC')
  if (plain === character) return ''
  if (category === 'symbol' && !new RegExp(SPELLED, 'u').test(plain)) return ''
  return plain
})

/**
 * The ordinary form of a compatibility character that can be part of a word (`ﬁ`, `𝒔`, `ｶ`, `㎏`), or `''`.
 * Wide punctuation has none here: it is common in CJK text, and only breaks words.
 */
export function plainFormOf(codePoint: number): string {
  return plainForms.get(codePoint)
}

const unstable = new CodePointTable((codePoint) => {
  if (combines(codePoint) || plainFormOf(codePoint) !== '') return true
  const character = String.fromCodePoint(codePoint)
  return categoryOf(codePoint) !== 'unassigned' && character.normalize('NFC') !== character
})

/** Whether text with this character has to be normalized before it is read. */
export function isUnstable(codePoint: number): boolean {
  return unstable.get(codePoint)
}

/** NFC, with compatibility characters replaced by their plain forms unless `keeps` returns true for them. */
export function normalize(source: string, keeps: (codePoint: number) => boolean): string {
  if (source.length < SHORT_TEXT && source.normalize('NFKC') === source) return source
  const text = toNfc(source)
  const result = new TextBuilder()
  let start = 0
  for (let i = 0; i < text.length; ) {
    const codePoint = codePointAt(text, i)
    const end = i + widthOf(codePoint)
    const plain = codePoint < 0x80 ? '' : plainFormOf(codePoint)
    if (plain !== '' && !keeps(codePoint)) {
      // `1½` is not eleven halves.
      const apart = plain.includes(FRACTION_SLASH) && /\d/.test(text.charAt(i - 1))
      result.add(text.slice(start, i) + (apart ? ' ' : '') + plain)
      start = end
    }
    i = end
  }
  return start === 0 ? text : toNfc(result.toString() + text.slice(start))
}
