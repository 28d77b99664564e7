// The Revised Romanization of Korean (2000), with the sound changes between syllables.
import { after, before, codeAt } from '../neighbours.ts'
import type { LetterRule, Romanization } from '../romanization.ts'

const FIRST_SYLLABLE = 0xac00
const LAST_SYLLABLE = 0xd7a3
const FINALS_PER_VOWEL = 28
const SYLLABLES_PER_INITIAL = 21 * FINALS_PER_VOWEL

// In Unicode's order.
const INITIALS = 'g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h'.split(',')
const VOWELS = 'a,ae,ya,yae,eo,e,yeo,ye,o,wa,wae,oe,yo,u,wo,we,wi,yu,eu,ui,i'.split(',')
const FINALS = ' ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ'
/** Each final before a consonant or a pause, and then before a vowel. */
const CLOSED = ',k,k,k,n,n,n,t,l,k,m,l,l,l,p,l,m,p,p,t,t,ng,t,t,k,t,p,t'.split(',')
const LINKED = ',g,kk,ks,n,nj,n,d,r,lg,lm,lb,ls,lt,lp,r,m,b,ps,s,ss,ng,j,ch,k,t,p,'.split(',')

const NASAL: Record<string, string> = { k: 'ng', t: 'n', p: 'm' }
const ASPIRATED: Record<string, string> = { g: 'k', d: 't', j: 'ch' }
const BEFORE_I: Record<string, string> = { ㄷ: 'j', ㅌ: 'ch', ㄾ: 'lch' }
const BEFORE_HI: Record<string, string> = {
  ㄱ: 'k',
  ㄵ: 'nch',
  ㄷ: 'ch',
  ㄺ: 'lk',
  ㄼ: 'lp',
  ㅂ: 'p',
  ㅈ: 'ch',
}

// What follows a final: an initial, by its index, or one of these.
const PAUSE = 19
/** `이` or `여`, before which `ㄷ` and `ㅌ` are palatal. */
const SUFFIX_I = 20
/** The verb suffix `히`, which merges with a stop. In a noun, such as `묵호`, the `h` is written. */
const SUFFIX_HI = 21
/** A Sino-Korean suffix on a whole word, whose `ㄹ` yields to `ㄴ`: `생산량`. */
const SUFFIX_R = 22
/** The district `면`, before which the standard writes no sound change. */
const DISTRICT = 23
const FOLLOWERS = 24

let followers: Uint8Array | undefined

function classifyFollowers(): Uint8Array {
  const table = new Uint8Array(LAST_SYLLABLE - FIRST_SYLLABLE + 1)
  for (let i = 0; i < table.length; i++) table[i] = i / SYLLABLES_PER_INITIAL
  const mark = (syllables: string, follower: number) => {
    for (const syllable of syllables) table[syllable.charCodeAt(0) - FIRST_SYLLABLE] = follower
  }
  mark('이인일임입여였', SUFFIX_I)
  mark('히힌힐힘힙혀혔', SUFFIX_HI)
  mark('란량력례로론료류', SUFFIX_R)
  mark('면', DISTRICT)
  return table
}

function isSyllable(code: number): boolean {
  return code >= FIRST_SYLLABLE && code <= LAST_SYLLABLE
}

function initialOf(code: number): number {
  return Math.floor((code - FIRST_SYLLABLE) / SYLLABLES_PER_INITIAL)
}

function finalOf(code: number): number {
  return (code - FIRST_SYLLABLE) % FINALS_PER_VOWEL
}

/** A final consonant together with the initial of the next syllable. */
function junction(final: number, follower: number): string {
  const letter = FINALS.charAt(final)
  const closed = CLOSED[final] as string
  if (follower === PAUSE) return closed
  if (follower === DISTRICT) return `${closed}m`
  if (follower === SUFFIX_I) return BEFORE_I[letter] ?? (LINKED[final] as string)
  if (follower === SUFFIX_HI) return BEFORE_HI[letter] ?? `${closed}h`
  if (follower === SUFFIX_R && closed === 'n') return 'nn'

  const initial = follower === SUFFIX_R ? 'r' : (INITIALS[follower] as string)
  if (initial === '') return LINKED[final] as string
  if ('ㄶㅀㅎ'.includes(letter) && (initial === 's' || initial in ASPIRATED))
    return (letter === 'ㅎ' ? '' : closed) + (ASPIRATED[initial] ?? initial)
  if (letter === 'ㄺ' && initial === 'g') return 'lg'
  if ((initial === 'r' && closed === 'n') || (closed === 'l' && (initial === 'r' || initial === 'n')))
    return 'll'
  if (initial === 'r') return `${NASAL[closed] ?? closed}n`
  return (initial === 'n' || initial === 'm' ? (NASAL[closed] ?? closed) : closed) + initial
}

function followerOf(table: Uint8Array, text: string, index: number, isFirst: boolean): number {
  const next = after(text, index)
  const code = codeAt(text, next)
  if (!isSyllable(code)) return PAUSE
  const follower = table[code - FIRST_SYLLABLE] as number
  if (follower < SUFFIX_R) return follower
  const isSuffix = !isFirst && (follower === SUFFIX_R || !isSyllable(codeAt(text, after(text, next))))
  return isSuffix ? follower : initialOf(code)
}

/** A syllable with a final spells the next one's initial too, so each junction is decided once. */
function syllable(code: number): LetterRule {
  followers ??= classifyFollowers()
  const table = followers
  const final = finalOf(code)
  const vowel = VOWELS[Math.floor((code - FIRST_SYLLABLE) / FINALS_PER_VOWEL) % VOWELS.length] as string
  const opening = INITIALS[initialOf(code)] + vowel
  if (final === 0) return (text, index) => (isClosed(codeAt(text, before(text, index))) ? vowel : opening)

  const known = new Array<string | undefined>(2 * FOLLOWERS).fill(undefined)
  return (text, index) => {
    const previous = codeAt(text, before(text, index))
    const follower = followerOf(table, text, index, !isSyllable(previous))
    const isJoined = isClosed(previous)
    const key = isJoined ? FOLLOWERS + follower : follower
    known[key] ??= (isJoined ? vowel : opening) + junction(final, follower)
    return known[key]
  }
}

function isClosed(code: number): boolean {
  return isSyllable(code) && finalOf(code) !== 0
}

export const hangul: Romanization = {
  letter: (letter) => (isSyllable(letter.charCodeAt(0)) ? syllable(letter.charCodeAt(0)) : undefined),
}
