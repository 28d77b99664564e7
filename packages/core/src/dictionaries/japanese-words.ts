import type { IpadicFeatures as Token } from 'kuromoji'
import { createKanaSpeller } from '../romanize/scripts/kana.ts'

// IPADIC's parts of speech.
const NOUN = '名詞'
const VERB = '動詞'
const ADJECTIVE = '形容詞'
const AUXILIARY = '助動詞'
const PREFIX = '接頭詞'
const SUFFIX = '接尾'
const CONJUNCTIVE = '接続助詞'
const PLAIN_NOUNS = ['一般', '固有名詞']
/** Honorifics and administrative units, which Hepburn sets off from a name. */
const DETACHED_SUFFIXES = ['人名', '地域']

const HIRAGANA_ONLY = /^[ぁ-ゖー]+$/
const KANA_ONLY = /^[ぁ-ゖァ-ヾ]+$/

/** Whether a token is written as one word with the one before it, as an ending is with its verb. */
function attaches(token: Token, previous: Token): boolean {
  if (
    previous.surface_form.endsWith('っ') ||
    /^[ぁぃぅぇぉゃゅょっァィゥェォャュョッー]/.test(token.surface_form)
  )
    return true
  if (previous.pos === PREFIX) return true
  if (token.pos_detail_1 === SUFFIX)
    return previous.pos !== '助詞' && !DETACHED_SUFFIXES.includes(token.pos_detail_2)
  if (![VERB, ADJECTIVE, AUXILIARY].includes(previous.pos)) return false
  if (token.pos === AUXILIARY) return !['です', 'ある'].includes(token.basic_form)
  return token.pos_detail_1 === CONJUNCTIVE && ['て', 'で', 'ば'].includes(token.surface_form)
}

/** A token in katakana as it is spoken, with `ー` for each long vowel but those that Hepburn writes with `i`. */
function spoken({ pos, surface_form, reading = '', pronunciation = reading }: Token): string {
  if (pos === AUXILIARY && surface_form === 'う') return 'ー'
  return [...pronunciation].map((kana, i) => (kana === 'ー' && reading[i] === 'イ' ? 'イ' : kana)).join('')
}

/**
 * The dictionary holds names in kanji. Given one in hiragana, it makes up a sentence of short nouns and
 * particles, and would read `は` as `wa`.
 */
function isMisread(text: string, tokens: Token[]): boolean {
  const isDoubtful = ({ word_type, pos, pos_detail_1 }: Token) =>
    word_type !== 'KNOWN' || (pos === NOUN && PLAIN_NOUNS.includes(pos_detail_1))
  return HIRAGANA_ONLY.test(text) && tokens.some(isDoubtful)
}

/** Spells Japanese in Hepburn, with a space between words. */
export function createJapaneseReader(tokenize: (text: string) => Token[]): (text: string) => string {
  const spellWritten = createKanaSpeller(true)
  const spellSpoken = createKanaSpeller(false)
  const isRead = (token: Token) =>
    token.reading !== undefined && !(token.pos === NOUN && KANA_ONLY.test(token.surface_form))

  const spellWord = (word: Token[]): string =>
    word.some(isRead)
      ? spellSpoken(word.map((token) => (isRead(token) ? spoken(token) : token.surface_form)).join(''))
      : spellWritten(word.map((token) => token.surface_form).join(''))

  return (text) => {
    const tokens = tokenize(text)
    if (isMisread(text, tokens)) return spellWritten(text)
    const words: Token[][] = []
    tokens.forEach((token, i) => {
      const previous = tokens[i - 1]
      if (previous && attaches(token, previous)) words.at(-1)?.push(token)
      else words.push([token])
    })
    return words.map(spellWord).join(' ')
  }
}
