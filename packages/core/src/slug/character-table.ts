import { languageOf } from '../options/locale.ts'
import type { SlugOptions } from '../options/types.ts'
import { conjunctionFor } from '../romanize/conjunctions.ts'
import type { LetterRule } from '../romanize/romanization.ts'
import { createSpeller, type Reader, type Speller, type Spelling } from '../romanize/speller.ts'
import { categoryOf, isWordPart } from '../unicode/category.ts'
import { CodePointTable, codePointAt } from '../unicode/code-points.ts'
import { isVariationSelector, KEYCAP, readEmoji, startsEmoji } from '../unicode/emoji.ts'
import { isUnstable, normalize } from '../unicode/normalize.ts'
import { unknownCharacter } from '../unknown.ts'
import { type Alphabet, type AlphabetOptions, APOSTROPHES, createAlphabet } from './alphabet.ts'
import { BREAK, type Entry, IGNORE, LOOK_UP, type ScanTable, scan } from './scan.ts'
import { elides, elision, plus, sharp } from './symbols.ts'

export type TableOptions = AlphabetOptions &
  Pick<SlugOptions, 'symbols' | 'unknown' | 'placeholder' | 'dictionaries'> & {
    /** Whether the built-in mapping spells letters that the alphabet lacks. */
    romanize: boolean
    nameEmoji: boolean
    /** The one ASCII character that the scan writes between words. */
    gap: string
  }

/** `final` text is written as it is; other text still has to be fitted to the alphabet. */
type Decision = Spelling & { final?: boolean; dropped?: boolean }

const BREAKS: Decision = { text: ' ', dropped: true }
const VANISHES: Decision = { text: '', dropped: true }

const emojiName: Reader = (text, start) => {
  const { name, end } = readEmoji(text, start)
  return { spelling: ` ${name.replaceAll("'", '').replace(/\W/g, ' ')} `, end }
}

/** A capital sigma at the end of a word has a lower case of its own. */
const lowerSigma: LetterRule = (text, index) =>
  isWordPart(codePointAt(text, index - 1)) && !isWordPart(codePointAt(text, index + 1)) ? 'ς' : 'σ'

/** Decides, once for each character, what the scan does with it under one set of options. */
export class CharacterTable implements ScanTable {
  readonly gap: number
  readonly ascii: Uint8Array = new Uint8Array(0x80)
  readonly spelled: Uint8Array = new Uint8Array(0x80)
  readonly entries: CodePointTable<Entry> = new CodePointTable((codePoint) => this.entryFor(codePoint))
  private readonly options: TableOptions
  private readonly language: string | undefined
  private readonly alphabet: Alphabet
  private readonly speller: Speller
  private conjunction: string | undefined

  constructor(options: TableOptions) {
    this.options = options
    this.language = languageOf(options.locale)
    this.alphabet = createAlphabet(options)
    this.gap = options.gap.charCodeAt(0)
    const dictionaries = [...(options.dictionaries ?? [])]
    this.speller = createSpeller({ language: this.language, dictionaries, keepCase: this.alphabet.keepsCase })
    for (let code = 0; code < 0x80; code++) {
      this.ascii[code] = unitOf(this.decide(code))
      this.spelled[code] = this.spelledUnit(code)
    }
  }

  normalize(text: string): string {
    return normalize(text, (codePoint) => this.alphabet.fit(String.fromCodePoint(codePoint)) !== undefined)
  }

  /** Whether the character at `index` leaves nothing in the slug. */
  isDropped(text: string, index: number): boolean {
    const { dropped, rule } = this.entries.get(codePointAt(text, index))
    return dropped && (rule === undefined || rule(text, index).trim() === '')
  }

  /** The base mapping writes some letters as punctuation, such as `ь` as an apostrophe: that breaks no word. */
  private spelledUnit(code: number): number {
    if (!isWordPart(code)) return code === 0x20 ? BREAK : IGNORE
    const character = String.fromCharCode(code)
    if (this.alphabet.isIgnored(character)) return IGNORE
    const forms = [character, character.toLowerCase(), character.toUpperCase()].map(this.alphabet.fit)
    return forms.map((form) => form?.charCodeAt(0)).find((unit) => unit !== undefined && unit < 0x80) ?? BREAK
  }

  private entryFor(codePoint: number): Entry {
    const { script, text = '', rule, reader, final = false, dropped = false } = this.decide(codePoint)
    const unstable = codePoint >= 0x80 && isUnstable(codePoint)
    // Every entry has the same fields in the same order, which keeps the scan's property reads fast.
    return { script, text, rule, reader, final, dropped, unstable }
  }

  private decide(codePoint: number): Decision {
    const character = String.fromCodePoint(codePoint)
    const fitted = this.alphabet.fit(character)
    const isListed = fitted !== undefined && this.options.validChars !== undefined
    const symbol = isListed ? undefined : this.symbol(character, fitted)
    if (symbol) return symbol
    if (fitted !== undefined) return this.kept(character, fitted)
    if (this.alphabet.isIgnored(character) || isVariationSelector(codePoint)) return VANISHES
    if (codePoint < 0x80 || codePoint === KEYCAP) return BREAKS
    if (startsEmoji(codePoint)) return this.options.nameEmoji ? { reader: emojiName } : BREAKS
    const category = categoryOf(codePoint)
    if (category === 'symbol' || category === 'format' || APOSTROPHES.includes(character)) return BREAKS
    const spelling = this.options.romanize && category !== 'unassigned' ? this.speller(codePoint) : undefined
    return spelling ?? (category === 'mark' ? VANISHES : this.unknown(character))
  }

  private kept(character: string, fitted: string): Decision {
    if (character === 'Σ' && fitted === 'σ' && this.alphabet.fit('ς'))
      return { rule: lowerSigma, final: true }
    if (categoryOf(codePointAt(character, 0)) !== 'mark') return { text: fitted, final: true }
    // A mark goes with its letter; one that stood on a symbol goes with the symbol.
    return { rule: (text, index) => (followsWord(text, index) ? fitted : ''), final: true }
  }

  private symbol(character: string, fitted: string | undefined): Decision | undefined {
    const { symbols = true, ignoreChars } = this.options
    if (APOSTROPHES.includes(character) && ignoreChars === undefined && elides(this.language)) {
      return { rule: elision, dropped: true }
    }
    if (!symbols || this.alphabet.isIgnored(character)) return undefined
    if (character === '&') return { rule: () => this.spellConjunction(), final: true, dropped: true }
    if (fitted !== undefined) return undefined
    if (character === '+') return { rule: plus, dropped: true }
    return character === '#' ? { rule: sharp, dropped: true } : undefined
  }

  private spellConjunction(): string {
    this.conjunction ??= ` ${this.slugOf(conjunctionFor(this.options.locale))} `
    return this.conjunction
  }

  private unknown(character: string): Decision {
    const { unknown, placeholder = '?' } = this.options
    if (unknown === 'preserve') return { text: character, final: true, dropped: true }
    if (unknown === 'strict') {
      const reader: Reader = (_, index) => {
        throw unknownCharacter(character, index)
      }
      return { reader, dropped: true }
    }
    if (unknown !== 'replace') return VANISHES
    const text = [...placeholder].map((part) => this.alphabet.fit(part) ?? ' ').join('')
    return { text, final: true, dropped: true }
  }

  private slugOf(text: string): string {
    return scan(text, this).replaceAll(this.options.gap, ' ')
  }
}

function unitOf({ text, rule }: Decision): number {
  if (rule || text === undefined) return LOOK_UP
  if (text === '') return IGNORE
  if (text === ' ') return BREAK
  return text.charCodeAt(0) < 0x80 ? text.charCodeAt(0) : LOOK_UP
}

function followsWord(text: string, index: number): boolean {
  const previous =
    codePointAt(text, index - 2) > 0xffff ? codePointAt(text, index - 2) : codePointAt(text, index - 1)
  return categoryOf(previous) === 'format' || isWordPart(previous)
}
