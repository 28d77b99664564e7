import type { IpadicFeatures as Token } from 'kuromoji'
import type { Dictionary } from '../options/types.ts'
import { createKanaSpeller } from '../romanize/scripts/kana.ts'

// IPADIC's parts of speech.
const NOUN = '名詞'
const VERB = '動詞'
const ADJECTIVE = '形容詞'
const AUXILIARY = '助動詞'
const PREFIX = '接頭詞'
const SUFFIX = '接尾'
const CONJUNCTIVE = '接続助詞'
/** A particle with a verb, such as `について`. */
const COMPOUND = '連語'
const COUNTER = '助数詞'
const FILLER = 'フィラー'
/** Pronouns and the other nouns that are usually written in hiragana. */
const GRAMMATICAL_NOUNS = ['代名詞', '非自立', '副詞可能', '形容動詞語幹']
/** Honorifics and administrative units, which Hepburn sets off from a name. */
const DETACHED_SUFFIXES = ['人名', '地域']

/** Counters that IPADIC lacks or misreads: it reads `行` as in the name of a bank. */
const COUNTER_READINGS: Record<string, string> = { 月: 'ガツ', 行: 'ギョー' }

const STARTS_WITH_KANJI = /^[\u3400-\u9fff]/
const HIRAGANA_ONLY = /^[ぁ-ゖー]+$/
const POLITE_ENDING = /(?:[でま]すか?|[でま]した|ません|ください)$/
const KATAKANA_ONLY = /^[ァ-ヾ]+$/
const SHORTEST_LOANWORD = 3
const KANA_ONLY = /^[ぁ-ゖァ-ヾ]+$/

/** Whether a token is written as one word with the one before it, as an ending is with its verb. */
function attaches(token: Token, previous: Token): boolean {
  if (
    previous.surface_form.endsWith('っ') ||
    /^[ぁぃぅぇぉゃゅょっァィゥェォャュョッー]/.test(token.surface_form)
  )
    return true
  // The dictionary splits an unknown loanword into short known words, so join them again.
  if (KATAKANA_ONLY.test(previous.surface_form + token.surface_form))
    return Math.min(previous.surface_form.length, token.surface_form.length) < SHORTEST_LOANWORD
  if (previous.pos === PREFIX) return true
  if (token.pos_detail_1 === SUFFIX)
    return previous.pos !== '助詞' && !DETACHED_SUFFIXES.includes(token.pos_detail_2)
  if (![VERB, ADJECTIVE, AUXILIARY].includes(previous.pos)) return false
  if (token.pos === AUXILIARY) return !['です', 'ある'].includes(token.basic_form)
  return token.pos_detail_1 === CONJUNCTIVE && ['て', 'で', 'ば'].includes(token.surface_form)
}

/** A token in katakana as it is spoken, with `ー` for each long vowel but those that Hepburn writes with `i`. */
function spoken({ pos, pos_detail_2, surface_form, reading = '', pronunciation = reading }: Token): string {
  if (pos === AUXILIARY && surface_form === 'う') return 'ー'
  if (pos_detail_2 === COMPOUND && /^[にと]../.test(surface_form))
    return `${pronunciation.charAt(0)} ${pronunciation.slice(1)}`
  return [...pronunciation].map((kana, i) => (kana === 'ー' && reading[i] === 'イ' ? 'イ' : kana)).join('')
}

/** Whether a token is a likely part of a phrase that is written all in hiragana. */
function isPlausible(token: Token, next: Token | undefined): boolean {
  const { word_type, pos, pos_detail_1, surface_form, basic_form, pronunciation = '' } = token
  if (word_type !== 'KNOWN' || pos === PREFIX || pos === FILLER) return false
  // More often a long vowel than a word of its own: `とう`.
  if (/^[オコゴソゾトドノホボモヨロ]ウ$/.test(pronunciation)) return false
  if (pos === NOUN)
    return (
      GRAMMATICAL_NOUNS.includes(pos_detail_1) && (surface_form.length > 1 || 'のん'.includes(surface_form))
    )
  if (pos !== VERB && pos !== ADJECTIVE) return true
  if (surface_form === basic_form) return true
  return next === undefined ? surface_form.length > 2 : attaches(next, token) || surface_form.endsWith('く')
}

/**
 * Whether the dictionary has split a name in hiragana into short words and particles, as it knows names only in kanji.
 * It would then read `は` as `wa`.
 */
function isMisread(text: string, tokens: Token[]): boolean {
  if (tokens.length < 2 || !HIRAGANA_ONLY.test(text) || POLITE_ENDING.test(text)) return false
  return !tokens.every((token, i) => isPlausible(token, tokens[i + 1]))
}

type Tokenize = (text: string) => Token[]

/** The tokens of a text that follows a number, if it starts with a counter: `年` is then `nen`, not `toshi`. */
function countedTokens(text: string, tokenize: Tokenize): Token[] | undefined {
  if (!STARTS_WITH_KANJI.test(text)) return undefined
  // The dictionary treats all numbers in ASCII digits alike, so `1` can replace the real one.
  const [, first, ...rest] = tokenize(`1${text}`)
  if (first === undefined) return undefined
  const reading = COUNTER_READINGS[first.surface_form]
  if (reading !== undefined) return [{ ...first, reading, pronunciation: reading }, ...rest]
  return first.pos_detail_2 === COUNTER ? [first, ...rest] : undefined
}

/** Spells Japanese in Hepburn, with a space between words. */
export function createJapaneseDictionary(tokenize: Tokenize): Dictionary {
  const spellWritten = createKanaSpeller(true)
  const spellSpoken = createKanaSpeller(false)
  const isRead = (token: Token) =>
    token.reading !== undefined && !(token.pos === NOUN ? KANA_ONLY : KATAKANA_ONLY).test(token.surface_form)

  const spellWord = (word: Token[]): string =>
    word.some(isRead)
      ? spellSpoken(word.map((token) => (isRead(token) ? spoken(token) : token.surface_form)).join(''))
      : spellWritten(word.map((token) => token.surface_form).join(''))

  const read = (text: string, tokens = tokenize(text)) => {
    if (isMisread(text, tokens)) return spellWritten(text)
    const words: Token[][] = []
    tokens.forEach((token, i) => {
      const previous = tokens[i - 1]
      if (previous && attaches(token, previous)) words.at(-1)?.push(token)
      else words.push([token])
    })
    return words.map(spellWord).join(' ')
  }

  return {
    language: 'ja',
    read: (text) => read(text),
    readAfterNumber: (text) => read(text, countedTokens(text, tokenize)),
  }
}
