// What a section keeps when it is translated: its level, its code, names, numbers and links, and the size of its blocks.
import { addTo } from '../../lists/collections.ts'
import type { LivePage, Section } from '../../read/outline.ts'
import { parseTextBlocks, type TextBlock } from '../../read/text-blocks.ts'

export interface Clues {
  depth: number
  /** Its heading. */
  text: string
  /** The words of its heading, and of an id that it was given. */
  heading: ReadonlySet<string>
  /** Those of them that are numbers or look like code, without their mark. */
  headingLiterals: readonly string[]
  /** All the words of its text. */
  body: ReadonlySet<string>
  /** The words of its code and URLs. */
  code: ReadonlySet<string>
  blocks: readonly { length: number; isCode: boolean }[]
  length: number
  hasCodeBlock: boolean
}

export type WordKind = 'heading' | 'body' | 'code'

/** The first alternative also finds the names that Chinese, Japanese and Korean set into text without spaces. */
const WORD = /[\p{sc=Latin}\d_$]+|\p{sc=Han}{2}|(?:(?!\p{sc=Latin}|\p{sc=Han})\p{L})+/gu
const WORD_OF_CODE = /[\w$]+/g
const LOOKS_LIKE_CODE = /[\d_$]|[a-z][A-Z]/
/** As in "APIs" and "404s". */
const PLURAL = /(?<=[A-Z\d])s$/
const ACCENTS = /[\u0300-\u036f]/g
/** Related languages share the start of many words, as in "installation" and "instalación". */
const STEM_LENGTH = 5
/** Stands before a number or a name from code. */
const LITERAL = '='

/** About how many Latin letters say as much as one kana, one Han character and one Hangul syllable. */
const WIDE_CHARACTERS = [
  [/[\u3040-\u30ff]/g, 1.3],
  [/[\u3400-\u9fff]/g, 2.8],
  [/[\uac00-\ud7a3]/g, 2.2],
] as const

/** Whether no translator would change a word, so that a true counterpart has it too. */
export function isLiteral(word: string): boolean {
  return word.startsWith(LITERAL)
}

/** For each word, the indexes of the sections that have it. */
export function indexWords(sections: readonly Clues[], kind: WordKind): Map<string, number[]> {
  const index = new Map<string, number[]>()
  for (const [i, section] of sections.entries()) for (const word of section[kind]) addTo(index, word, i)
  return index
}

function wordsOf(text: string): Set<string> {
  const words = new Set<string>()
  for (const written of new Set(text.normalize('NFD').replace(ACCENTS, '').match(WORD))) {
    const word = written.replace(PLURAL, '').toLowerCase()
    words.add(word).add(word.slice(0, STEM_LENGTH))
    if (LOOKS_LIKE_CODE.test(written)) words.add(LITERAL + word)
  }
  return words
}

function lengthOf(text: string): number {
  let { length } = text.replace(/\s+/g, '')
  for (const [pattern, letters] of WIDE_CHARACTERS)
    length += (text.match(pattern)?.length ?? 0) * (letters - 1)
  return length
}

function cluesOfSection({ depth, text, id = '' }: Section, body: string): Clues {
  const parts = parseTextBlocks(body)
  const all = (field: keyof TextBlock) => parts.map((part) => part[field]).join(' ')
  const wordsIn = (field: keyof TextBlock) => all(field).toLowerCase().match(WORD_OF_CODE) ?? []
  // A URL may have been translated, so its words are not literal.
  const code = new Set([...wordsIn('code').map((word) => LITERAL + word), ...wordsIn('urls')])
  // The number at the end of an id only counts the headings before it.
  const heading = wordsOf(`${text} ${id.replace(/\d+$/, '')}`)
  const headingLiterals = [...heading].filter(isLiteral).map((word) => word.slice(LITERAL.length))
  for (const word of heading) if (code.has(LITERAL + word)) heading.add(LITERAL + word)
  const blocks = parts.map(({ prose, code }) => ({
    length: lengthOf(prose + code),
    isCode: !prose && !!code,
  }))
  return {
    depth,
    text,
    heading,
    headingLiterals,
    body: wordsOf(`${all('prose')} ${all('code')} ${all('urls')}`),
    code,
    blocks,
    length: blocks.reduce((sum, { length }) => sum + length, 0),
    hasCodeBlock: blocks.some(({ isCode }) => isCode),
  }
}

function textsOf({ readTexts, sections }: LivePage): readonly string[] {
  try {
    const texts = readTexts?.(true) ?? []
    return texts.length === sections.length ? texts : []
  } catch {
    // It could be read a moment ago, so it is being edited, and a dev server will read it again.
    return []
  }
}

/** The clues of each section but the first, which has no heading. It reads the page's text again. */
export function readClues(page: LivePage): Clues[] {
  const texts = textsOf(page)
  return page.sections.slice(1).map((section, index) => cluesOfSection(section, texts[index + 1] ?? ''))
}
