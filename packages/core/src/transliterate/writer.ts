import anyAscii from 'any-ascii'
import { checkedCopy } from '../options/check.ts'
import { languageOf } from '../options/locale.ts'
import { TRANSLITERATE_SCHEMA } from '../options/schema.ts'
import type { TransliterateOptions } from '../options/types.ts'
import type { Reader } from '../romanize/romanization.ts'
import { readSeam, SEAM } from '../romanize/seam.ts'
import { createSpeller, type Spelling } from '../romanize/speller.ts'
import {
  compileFallbacks,
  compileReplacements,
  crossesLines,
  readRules,
  type TextStep,
} from '../rules/replacements.ts'
import type { TextBuilder } from '../text/text-builder.ts'
import { locateIn, unknownCharacter } from '../text/unknown.ts'
import { categoryOf, isWordPart } from '../unicode/category.ts'
import { CodePointTable, codePointAt, widthOf } from '../unicode/code-points.ts'
import { readEmoji, startsEmoji } from '../unicode/emoji.ts'
import { KEYCAP } from '../unicode/emoji-parts.ts'
import { normalize } from '../unicode/normalize.ts'
import { isUnspaced, type Script, scriptOf } from '../unicode/script.ts'

/** `verbatim` text is written unchanged. In other text, a space at either end is written only between two words. */
type Entry = Spelling & { verbatim?: boolean; dropped?: boolean }

/** Compiled options. */
export interface Transliteration {
  replace: TextStep
  /** Whether each line can be written by itself. */
  byLine: boolean
  fallBack: TextStep
  entries: CodePointTable<Entry>
}

const emojiName: Reader = (text, start, sink) => {
  const { name, end } = readEmoji(text, start)
  if (name) sink.add(` ${name} `)
  return end
}

function unknownEntry(character: string, { unknown, placeholder = '?' }: TransliterateOptions): Entry {
  const reader: Reader = (_, index) => {
    throw unknownCharacter(character, index)
  }
  if (unknown === 'strict') return { reader, dropped: true }
  const text = unknown === 'preserve' ? character : unknown === 'replace' ? placeholder : ''
  return { text, verbatim: true, dropped: true }
}

export function compileTransliteration(given: TransliterateOptions): Transliteration {
  const options = checkedCopy(given, TRANSLITERATE_SCHEMA)
  const { dictionaries = [] } = options
  const replacements = readRules('replacements', options.replacements)
  const fallbacks = readRules('fallbacks', options.fallbacks)
  const seams = replacements.length + fallbacks.length > 0
  const language = languageOf(options.locale)
  const speller = createSpeller({ language, dictionaries: [...dictionaries], keepCase: true, seams })

  const entries = new CodePointTable<Entry>((codePoint) => {
    const character = String.fromCodePoint(codePoint)
    const category = categoryOf(codePoint)
    if (codePoint < 0x80) return { text: character, verbatim: true }
    if (seams && codePoint === SEAM) return { reader: readSeam }
    if (startsEmoji(codePoint))
      return options.emoji === 'drop' ? { text: '', dropped: true } : { reader: emojiName }
    if (category === 'format' || codePoint === KEYCAP) return { text: '', dropped: true }
    if (isWordPart(codePoint)) return speller(codePoint) ?? unknownEntry(character, options)
    const text = category === 'symbol' ? anyAscii(character).replace(/[^ -~]/g, ' ') : ''
    return text ? { text, verbatim: true } : unknownEntry(character, options)
  })

  const same: TextStep = (text) => text
  const isDropped = (text: string, index: number) => entries.get(codePointAt(text, index)).dropped === true
  return {
    entries,
    byLine: !crossesLines(replacements),
    replace: replacements.length === 0 ? same : compileReplacements(replacements, true),
    fallBack: fallbacks.length === 0 ? same : compileFallbacks(fallbacks, true, isDropped),
  }
}

/** Transliterates one text that arrives in pieces. It remembers how each piece ended, to space the next correctly. */
export class Writer {
  readonly #transliteration: Transliteration
  #offset = 0
  #script: Script = 'latin'
  #endsInWord = false
  #wantsSpace = false

  constructor(transliteration: Transliteration) {
    this.#transliteration = transliteration
  }

  write(piece: string, result: TextBuilder): void {
    const { replace, fallBack } = this.#transliteration
    try {
      this.#spell(fallBack(replace(piece)), result)
    } catch (error) {
      throw locateIn(error, piece, this.#offset)
    }
    this.#offset += piece.length
  }

  #spell(source: string, result: TextBuilder): void {
    const text = /[^\0-\x7f]/.test(source) ? normalize(source, () => false) : source
    for (let i = 0; i < text.length; ) {
      const start = i
      while (i < text.length && text.charCodeAt(i) < 0x80) i++
      if (i > start) {
        this.#enter('latin')
        this.#append(text.slice(start, i), result)
      } else i = this.#spellCharacter(text, i, result)
    }
  }

  #spellCharacter(text: string, index: number, result: TextBuilder): number {
    const codePoint = codePointAt(text, index)
    const entry = this.#transliteration.entries.get(codePoint)
    let spelling = entry.rule?.(text, index) ?? entry.text ?? ''
    const end =
      entry.reader?.(text, index, {
        add: (part) => {
          spelling += part
        },
      }) ?? index + widthOf(codePoint)
    if (entry.reader === readSeam) this.#script = scriptOf(codePointAt(text, end))
    if (entry.script) this.#enter(entry.script)
    if (entry.verbatim) this.#append(spelling, result)
    else {
      this.#wantsSpace ||= spelling.startsWith(' ')
      this.#append(spelling.trim(), result)
      this.#wantsSpace ||= spelling.endsWith(' ')
    }
    return end
  }

  #enter(script: Script): void {
    if (script !== this.#script && (isUnspaced(script) || isUnspaced(this.#script))) this.#wantsSpace = true
    this.#script = script
  }

  #append(text: string, result: TextBuilder): void {
    if (text === '') return
    if (this.#wantsSpace && this.#endsInWord && isWordPart(text.charCodeAt(0))) result.add(' ')
    result.add(text)
    this.#wantsSpace = false
    this.#endsInWord = isWordPart(text.charCodeAt(text.length - 1))
  }
}
