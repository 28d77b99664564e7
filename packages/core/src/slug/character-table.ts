import { languageOf } from '../options/locale.ts'
import type { SlugOptions } from '../options/types.ts'
import { conjunctionsFor } from '../romanize/conjunctions.ts'
import type { LetterRule, Reader, Sink } from '../romanize/romanization.ts'
import { readSeam, SEAM } from '../romanize/seam.ts'
import { createSpeller, type Speller, type Spelling } from '../romanize/speller.ts'
import { unknownCharacter } from '../text/unknown.ts'
import { APOSTROPHES, categoryOf, isWordPart } from '../unicode/category.ts'
import { CodePointTable, codePointAt } from '../unicode/code-points.ts'
import { readEmoji, startsEmoji } from '../unicode/emoji.ts'
import { isVariationSelector, KEYCAP } from '../unicode/emoji-parts.ts'
import { isUnstable, normalize, plainFormOf } from '../unicode/normalize.ts'
import { type Script, scriptOf } from '../unicode/script.ts'
import { type Alphabet, type AlphabetOptions, createAlphabet } from './alphabet.ts'
import { decodeEntities } from './entities.ts'
import type { Entry } from './entry.ts'
import { FastTable } from './fast-table.ts'
import { ANY_SCRIPT, BREAK, IGNORE, LATIN, type Output } from './output.ts'
import { type ScanTable, scan } from './scan.ts'
import { elides, elision, joinsLatin, symbolRule } from './symbols.ts'

export type TableOptions = AlphabetOptions &
  Pick<SlugOptions, 'symbols' | 'unknown' | 'placeholder' | 'dictionaries'> & {
    nameEmoji: boolean
    /** Whether replacements may have put seams in the text. `romanize/seam.ts` explains them. */
    seams: boolean
    /** Whether the scan decodes character references when it meets an `&`, which saves searching for one first. */
    entities: boolean
    /** The one ASCII character that the scan writes between words. */
    gap: string
  }

/** `final` text is written as it is; other text still has to be fitted to the alphabet. */
type Decision = Spelling & { final?: boolean; dropped?: boolean }

const AMPERSAND = 0x26
const BREAKS: Decision = { text: ' ', final: true, dropped: true }
const VANISHES: Decision = { text: '', final: true, dropped: true }

const emojiName: Reader = (text, start, sink) => {
  const { name, end } = readEmoji(text, start)
  sink.add(` ${name.replaceAll("'", '').replace(/\W/g, ' ')} `)
  return end
}

/** A capital sigma at the end of a word has a lower case of its own. */
const lowerSigma: LetterRule = (text, index) =>
  isWordPart(codePointAt(text, index - 1)) && !isWordPart(codePointAt(text, index + 1)) ? 'ς' : 'σ'

/** Decides, once for each character, what the scan does with it under one set of options. */
export class CharacterTable implements ScanTable {
  readonly gap: number
  readonly fast: FastTable
  readonly entries: CodePointTable<Entry> = new CodePointTable((codePoint) => this.#entryFor(codePoint))
  readonly #options: TableOptions
  readonly #language: string | undefined
  readonly #alphabet: Alphabet
  readonly #speller: Speller
  readonly #scripts: Script[] = ['latin']
  #fitted: Uint8Array | undefined

  constructor(options: TableOptions) {
    this.#options = options
    this.#language = languageOf(options.locale)
    this.#alphabet = createAlphabet(options)
    this.gap = options.gap.charCodeAt(0)
    this.fast = new FastTable(this)
    const dictionaries = [...(options.dictionaries ?? [])]
    this.#speller = createSpeller({
      language: this.#language,
      dictionaries,
      keepCase: this.#alphabet.keepsCase,
      seams: options.seams,
    })
  }

  write({ final, script }: Entry, spelling: string, output: Output): void {
    if (final) output.copy(spelling, script)
    else this.sinkFor(script, output).add(spelling)
  }

  sinkFor(script: number, output: Output): Sink {
    return output.expect(script, this.#fitted ?? this.#fitAscii())
  }

  normalize(source: string): string {
    const text = this.#options.entities ? decodeEntities(source) : source
    return normalize(text, (codePoint) => this.#alphabet.fit(String.fromCodePoint(codePoint)) !== undefined)
  }

  /** Whether the character at `index` leaves nothing in the slug. */
  isDropped(text: string, index: number): boolean {
    const codePoint = codePointAt(text, index)
    const { dropped, rule, unstable } = this.entries.get(codePoint)
    // A symbol such as `㎏` is folded to letters before it is read.
    if (unstable && /[a-z\d]/i.test(plainFormOf(codePoint))) return false
    return dropped && (rule === undefined || rule(text, index).trim() === '')
  }

  #fitAscii(): Uint8Array {
    this.#fitted = Uint8Array.from({ length: 0x80 }, (_, code) => this.#spelledUnit(code))
    return this.#fitted
  }

  /** The byte for one character of a spelling. Punctuation, such as the apostrophe for `ь`, breaks no word. */
  #spelledUnit(code: number): number {
    if (!isWordPart(code)) return code === 0x20 ? BREAK : IGNORE
    const character = String.fromCharCode(code)
    if (this.#alphabet.isIgnored(character)) return IGNORE
    const forms = [character, character.toLowerCase(), character.toUpperCase()].map(this.#alphabet.fit)
    return forms.map((form) => form?.charCodeAt(0)).find((unit) => unit !== undefined && unit < 0x80) ?? BREAK
  }

  #entryFor(codePoint: number): Entry {
    const { script, text = '', rule, reader, final = false, dropped = false } = this.#decide(codePoint)
    const unstable =
      codePoint < 0x80 ? codePoint === AMPERSAND && this.#options.entities : isUnstable(codePoint)
    // Every entry has the same fields in the same order, which keeps the scan's property reads fast.
    const entry = { script: this.#numberOf(script), text, rule, reader, final, dropped, unstable }
    this.fast.learn(codePoint, entry)
    return entry
  }

  #numberOf(script: Script | undefined): number {
    if (script === undefined) return ANY_SCRIPT
    if (!this.#scripts.includes(script)) this.#scripts.push(script)
    return LATIN + this.#scripts.indexOf(script)
  }

  #decide(codePoint: number): Decision {
    if (codePoint === SEAM && this.#options.seams) return { reader: readSeam }
    const character = String.fromCodePoint(codePoint)
    const fitted = this.#alphabet.fit(character)
    const isListed = fitted !== undefined && this.#options.validChars !== undefined
    const symbol = isListed ? undefined : this.#symbol(character, fitted)
    if (symbol) return symbol
    if (fitted !== undefined) return this.#kept(character, fitted)
    if (this.#alphabet.isIgnored(character) || isVariationSelector(codePoint)) return VANISHES
    if (codePoint < 0x80 || codePoint === KEYCAP) return BREAKS
    if (startsEmoji(codePoint)) return this.#options.nameEmoji ? { reader: emojiName } : BREAKS
    const category = categoryOf(codePoint)
    if (category === 'symbol' || category === 'format' || APOSTROPHES.includes(character)) return BREAKS
    const spelling =
      this.#options.romanize && category !== 'unassigned' ? this.#speller(codePoint) : undefined
    if (spelling) return { ...spelling, script: spelling.script ?? scriptOf(codePoint) }
    return category === 'mark' ? VANISHES : this.#unknown(character)
  }

  /** Kept letters all count as one script: a word that is not transliterated stays whole. */
  #kept(character: string, fitted: string): Decision {
    if (character === 'Σ' && fitted === 'σ' && this.#alphabet.fit('ς'))
      return { rule: lowerSigma, final: true }
    if (categoryOf(codePointAt(character, 0)) !== 'mark')
      return { script: 'latin', text: fitted, final: true }
    // Keep a mark that follows a letter, and drop one that follows a symbol.
    return { rule: (text, index) => (followsWord(text, index) ? fitted : ''), final: true }
  }

  #symbol(character: string, fitted: string | undefined): Decision | undefined {
    const { symbols = true, ignoreChars } = this.#options
    if (APOSTROPHES.includes(character) && ignoreChars === undefined && elides(this.#language)) {
      return { rule: elision, dropped: true }
    }
    if (!symbols || this.#alphabet.isIgnored(character)) return undefined
    if (character === '&') return { rule: this.#conjunction(), final: true, dropped: true }
    if (fitted !== undefined) return undefined
    const rule = symbolRule(character, symbols)
    return rule && { rule, dropped: true }
  }

  #conjunction(): LetterRule {
    const [own, inLatin] = conjunctionsFor(this.#options.locale).map((word) => ` ${this.#slugOf(word)} `)
    return (text, index) => (own !== inLatin && joinsLatin(text, index) ? inLatin : own) as string
  }

  #unknown(character: string): Decision {
    const { unknown, placeholder = '?' } = this.#options
    if (unknown === 'preserve') return { text: character, final: true, dropped: true }
    if (unknown === 'strict') {
      const reader: Reader = (_, index) => {
        throw unknownCharacter(character, index)
      }
      return { reader, dropped: true }
    }
    if (unknown !== 'replace') return VANISHES
    const text = [...placeholder].map((part) => this.#alphabet.fit(part) ?? ' ').join('')
    return { text, final: true, dropped: true }
  }

  #slugOf(text: string): string {
    return scan(text, this).replaceAll(this.#options.gap, ' ')
  }
}

function followsWord(text: string, index: number): boolean {
  const previous =
    codePointAt(text, index - 2) > 0xffff ? codePointAt(text, index - 2) : codePointAt(text, index - 1)
  return categoryOf(previous) === 'format' || isWordPart(previous)
}
