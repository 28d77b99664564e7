// The Revised Romanization of Korean (2000), with the sound changes between syllables.
import { usually } from '../context-rules.ts'
import { after, before, codeAt } from '../neighbours.ts'
import type { LetterRule, Neighbours, Reader, Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'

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
const BEFORE_HI = spellings('ㄱ=k ㄵ=nch ㄷㅈ=ch ㄺ=lk ㄼ=lp ㅂ=p')
const ASPIRATING_FINALS = 'ㄶㅀㅎ'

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

type Junction = [final: string, initial: string]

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

function followerOf(code: number): number {
  followers ??= classifyFollowers()
  return followers[code - FIRST_SYLLABLE] as number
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

/** How a final consonant, and the initial of the next syllable, are spelled where they meet. */
function meet(final: number, follower: number): Junction {
  const letter = FINALS.charAt(final)
  const closed = CLOSED[final] as string
  if (follower === PAUSE) return [closed, '']
  if (follower === DISTRICT) return [closed, 'm']
  if (follower === SUFFIX_I) return [BEFORE_I[letter] ?? (LINKED[final] as string), '']
  if (follower === SUFFIX_HI) return BEFORE_HI(letter) ? [BEFORE_HI(letter) as string, ''] : [closed, 'h']
  if (follower === SUFFIX_R && closed === 'n') return ['n', 'n']

  const initial = follower === SUFFIX_R ? 'r' : (INITIALS[follower] as string)
  if (initial === '') return [LINKED[final] as string, '']
  if (ASPIRATING_FINALS.includes(letter) && (initial === 's' || initial in ASPIRATED))
    return [letter === 'ㅎ' ? '' : closed, ASPIRATED[initial] ?? initial]
  if (letter === 'ㄺ' && initial === 'g') return ['l', 'g']
  if ((initial === 'r' && closed === 'n') || (closed === 'l' && (initial === 'r' || initial === 'n')))
    return ['l', 'l']
  if (initial === 'r') return [NASAL[closed] ?? closed, 'n']
  return [initial === 'n' || initial === 'm' ? (NASAL[closed] ?? closed) : closed, initial]
}

/** What follows the syllable at `index`. */
function followerAt(text: string, index: number): number {
  const next = after(text, index)
  const code = codeAt(text, next)
  if (!isSyllable(code)) return PAUSE
  const follower = followerOf(code)
  if (follower < SUFFIX_R) return follower
  const isSuffix =
    isSyllable(codeAt(text, before(text, index))) &&
    (follower === SUFFIX_R || !isSyllable(codeAt(text, after(text, next))))
  return isSuffix ? follower : initialOf(code)
}

const junctions: (Junction | undefined)[][] = CLOSED.map(() => [])

/** The initial of the syllable at `index`, after whatever precedes it. */
function initialAt(text: string, index: number, usual: string): string {
  const previous = before(text, index)
  const code = codeAt(text, previous)
  if (!isSyllable(code) || finalOf(code) === 0) return usual
  const known = junctions[finalOf(code)] as (Junction | undefined)[]
  const follower = followerAt(text, previous)
  known[follower] ??= meet(finalOf(code), follower)
  return known[follower][1]
}

function vowelOf(code: number): string {
  return VOWELS[Math.floor((code - FIRST_SYLLABLE) / FINALS_PER_VOWEL) % VOWELS.length] as string
}

/** The rare final `ㅎ` spells the rest of its word, so that the initials it aspirates need no rule of their own. */
const restOfWord: Reader = (text, start, sink) => {
  let index = start
  for (let code = codeAt(text, index); isSyllable(code); code = codeAt(text, index)) {
    const initial = initialAt(text, index, INITIALS[initialOf(code)] as string)
    sink.add(initial + vowelOf(code) + meet(finalOf(code), followerAt(text, index))[0])
    index = after(text, index)
  }
  return index
}

/** The neighbours before which a final is spelled as at a pause. */
function keepingFinal(final: number): Neighbours {
  const keeps = Array.from({ length: FOLLOWERS }, (_, follower) => meet(final, follower)[0] === CLOSED[final])
  const test = (code: number) =>
    !isSyllable(code) || (keeps[followerOf(code)] && keeps[initialOf(code)]) === true
  return { name: `Korean followers ${keeps}`, has: test }
}

/** The neighbours after which a syllable keeps its initial. */
function keepingInitial(code: number): Neighbours {
  const [follower, initial] = [followerOf(code), initialOf(code)]
  const keeps = CLOSED.map(
    (_, final) =>
      final === 0 || [follower, initial].every((each) => meet(final, each)[1] === INITIALS[initial]),
  )
  return { name: `Korean finals ${keeps}`, has: (each) => !isSyllable(each) || keeps[finalOf(each)] === true }
}

/** Returns plain text for a syllable whose spelling never changes, because that is faster than a rule. */
function syllable(code: number): string | LetterRule | { reader: Reader } {
  const final = finalOf(code)
  if (ASPIRATING_FINALS.includes(FINALS.charAt(final))) return { reader: restOfWord }
  const initial = INITIALS[initialOf(code)] as string
  const opening = initial + vowelOf(code)
  const atPause = opening + CLOSED[final]
  const hasFixedFinal = ' ㅁㅇ'.includes(FINALS.charAt(final))
  const hasFixedInitial = initial !== 'n' && initial !== 'r' && followerOf(code) !== SUFFIX_HI
  if (hasFixedInitial && hasFixedFinal) return atPause

  const known = new Array<string | undefined>(FOLLOWERS).fill(undefined)
  const usual = {
    text: atPause,
    previous: hasFixedInitial ? undefined : keepingInitial(code),
    next: hasFixedFinal ? undefined : keepingFinal(final),
  }
  return usually(usual, (text, index) => {
    const follower = hasFixedFinal ? PAUSE : followerAt(text, index)
    known[follower] ??= opening + meet(final, follower)[0]
    const spoken = hasFixedInitial ? initial : initialAt(text, index, initial)
    return spoken === initial ? known[follower] : spoken + known[follower].slice(initial.length)
  })
}

export const hangul: Romanization = {
  letter: (letter) => (isSyllable(letter.charCodeAt(0)) ? syllable(letter.charCodeAt(0)) : undefined),
}
