// What Thai spelling allows, as tables by letter and by pair of letters.
import { spellings } from '../spellings.ts'

const INITIALS = spellings(`
  ก=k ขฃคฅฆ=kh ง=ng จฉชฌ=ch ซศษส=s ญย=y ฎด=d ฏต=t ฐฑฒถทธ=th ณน=n บ=b ป=p ผพภ=ph ฝฟ=f ม=m ร=r ลฬ=l ว=w หฮ=h อ=`)
const CLUSTERS = spellings(`
  [กร]=kr [กล]=kl [กว]=kw [ขร]=khr [ขล]=khl [ขว]=khw [คร]=khr [คล]=khl [คว]=khw [ตร]=tr [ปร]=pr [ปล]=pl
  [พร]=phr [พล]=phl [ผล]=phl [ทร]=s [ศร]=s [หง]=ng [หญ]=y [หน]=n [หม]=m [หย]=y [หร]=r [หล]=l [หว]=w`)
/** Clusters that occur only in loanwords or in a few native words. */
const RARE_CLUSTERS = spellings('[บร]=br [บล]=bl [ดร]=dr [ฟร]=fr [ฟล]=fl [สร]=s [จร]=ch [อย]=y')
/** The pairs that most often follow a leading vowel as two syllables. */
const USUAL_LEANING = /^(?:[ขฉจตถผส][งนมยรลว]|สด|กษ|ผช)$/
const FINALS = spellings('กขคฆ=k ง=ng จชซฎฏฐฑฒดตถทธศษส=t ญณนรลฬ=n บปพฟภ=p ม=m')
const NATIVE_FINALS = /[กงดนบม]/
/** Letters that are one final together. */
export const LONG_FINALS: string[] = ['กร', 'ชร', 'ตร', 'ทร', 'ทธิ', 'ทธ', 'รถ', 'รติ']
/** The last letter of some Pali endings is written and not spoken: `ชาติ`, `เหตุ`, `ภูมิ`. */
export const PALI_ENDINGS: string[] = ['ัคร', 'าติ', 'ัติ', 'าตุ', 'หตุ', 'ูมิ']
/** A Pali or Sanskrit final that can be spoken again, with an `a`, before the next syllable: `phat-tha-na`. */
export const LINKING_FINAL: RegExp = /^(?:ทธ|(?!ตต|ตถ|ชช|ชฌ|ฏฐ)[ชฎฏฐฑฒตทธศษฆ])(?=[ก-ยล-ฮ])/

/**
 * Each vowel is written around its consonant, `-`. After `=` is its sound, and then whether a final consonant
 * must (`+`), may (`?`) or cannot follow.
 */
const VOWELS = `
  -ะ=a -ั=a+ -ัว=ua -ัวะ=ua -ัย=ai -า=a? -าย=ai -าว=ao -ํา=am -ิ=i? -ิว=io -ี=i? -ึ=ue? -ื=ue+ -ือ=ue -ุ=u? -ุย=ui
  -ู=u? -ูย=ui -อ=o? -็=o -็อ=o+ -อย=oi -ว=ua+ -วย=uai -รร=an -รร=a+ -ฤ=ri? เ-=e? เ-ะ=e เ-็=e+ เ-ว=eo เ-็ว=eo เ-ย=oei
  เ-อ=oe? เ-อะ=oe เ-ิ=oe+ เ-า=ao เ-าะ=o เ-ีย=ia? เ-ียะ=ia เ-ียว=iao เ-ือ=uea? เ-ือะ=uea เ-ือย=ueai แ-=ae? แ-ะ=ae
  แ-็=ae+ แ-ว=aeo แ-็ว=aeo โ-=o? โ-ะ=o โ-ย=oi ใ-=ai ไ-=ai? ไ-ย=ai -=o+`
/** No vowel, and then the vowels that are written before their consonant, in Unicode's order. */
const LEADS = ['', 'เ', 'แ', 'โ', 'ใ', 'ไ']
const SHORT_VOWELS = ['ั', 'ิ', 'ุ']

export interface Vowel {
  lead: string
  tail: string
  sound: string
  canBeOpen: boolean
  canBeClosed: boolean
  isShort: boolean
}

/** The roles that a letter can have in a syllable, given the letter after it. */
export interface Pair {
  initial: string | undefined
  cluster: string | undefined
  rareCluster: string | undefined
  /** The spelling if both letters are initials, with an unwritten `a` between them. */
  leaning: string | undefined
  leansOften: boolean
  final: string | undefined
  isNativeFinal: boolean
  /** Whether it may start one of `LONG_FINALS`, or end one of `PALI_ENDINGS`. */
  mayBeLongFinal: boolean
  /** The spelling if the letter is spoken twice: as a final, and then as an initial. */
  link: string | undefined
  /** For each of `LEADS`, the vowels that could continue with this pair after their consonant. */
  vowels: Vowel[][]
}

let allVowels: Vowel[] | undefined

function readVowels(): Vowel[] {
  return [...VOWELS.matchAll(/(\S?)-(\S*)=([a-z]+)([+?]?)/g)].map(
    ([, lead = '', tail = '', sound = '', final]) => ({
      lead,
      tail,
      sound,
      canBeOpen: final !== '+',
      canBeClosed: final !== '',
      isShort: SHORT_VOWELS.includes(tail),
    }),
  )
}

/** Many pairs share the same lists of vowels. Sharing the arrays makes the search faster. */
const vowelsByTail = new Map<string, Vowel[][]>()

function vowelsFor(pair: string): Vowel[][] {
  allVowels ??= readVowels()
  const fitting = allVowels.filter(({ tail }) => pair.startsWith(tail.slice(0, 2)))
  const key = fitting.map(({ tail }) => tail).join()
  const byLead = vowelsByTail.get(key) ?? LEADS.map((lead) => fitting.filter((vowel) => vowel.lead === lead))
  vowelsByTail.set(key, byLead)
  return byLead
}

function describePair(letter: string, next: string): Pair {
  const pair = letter + next
  const [initial, nextInitial, final] = [INITIALS(letter), INITIALS(next), FINALS(letter)]
  return {
    initial,
    cluster: CLUSTERS(pair),
    rareCluster: RARE_CLUSTERS(pair),
    leaning: initial !== undefined && nextInitial ? `${initial}a${nextInitial}` : undefined,
    leansOften: USUAL_LEANING.test(pair),
    final,
    isNativeFinal: NATIVE_FINALS.test(letter),
    mayBeLongFinal:
      LONG_FINALS.some((long) => long.slice(0, 2) === pair) ||
      PALI_ENDINGS.some((ending) => ending.slice(1) === pair),
    link: LINKING_FINAL.test(pair) ? `${final}${initial}a` : undefined,
    vowels: vowelsFor(pair),
  }
}

const BLOCK_SIZE = 0x80
let pairs: (Pair | undefined)[] | undefined

/** Looks a pair up by the codes of its two letters. 0 means no letter. */
export function pairOf(first: number, second: number): Pair {
  const letterOf = (code: number) => (code === 0 ? '' : String.fromCharCode(code))
  const key = (first % BLOCK_SIZE) * BLOCK_SIZE + (second % BLOCK_SIZE)
  pairs ??= new Array(BLOCK_SIZE * BLOCK_SIZE).fill(undefined)
  pairs[key] ??= describePair(letterOf(first), letterOf(second))
  return pairs[key]
}
