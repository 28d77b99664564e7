// What Thai spelling allows, as tables by letter and by pair of letters.
import { CodePointTable } from '../../unicode/code-points.ts'
import { spellings } from '../spellings.ts'

const INITIALS = spellings(`
  ก=k ขฃคฅฆ=kh ง=ng จฉชฌ=ch ซศษส=s ญย=y ฎด=d ฏต=t ฐฑฒถทธ=th ณน=n บ=b ป=p ผพภ=ph ฝฟ=f ม=m ร=r ลฬ=l ว=w หฮ=h อ=`)
const CLUSTERS = spellings(`
  [กร]=kr [กล]=kl [กว]=kw [ขร]=khr [ขล]=khl [ขว]=khw [คร]=khr [คล]=khl [คว]=khw [ตร]=tr [ปร]=pr [ปล]=pl
  [พร]=phr [พล]=phl [ผล]=phl [ทร]=s [ศร]=s [หง]=ng [หญ]=y [หน]=n [หม]=m [หย]=y [หร]=r [หล]=l [หว]=w`)
/** In loans, or in few words. */
const RARE_CLUSTERS = spellings('[บร]=br [บล]=bl [ดร]=dr [ฟร]=fr [ฟล]=fl [สร]=s [จร]=ch [อย]=y')
/** The pairs that most often follow a leading vowel as two syllables. */
const USUAL_LEANING = /^(?:[ขฉจตถผส][งนมยรลว]|สด|กษ|ผช)$/
const FINALS = spellings('กขคฆ=k ง=ng จชซฎฏฐฑฒดตถทธศษส=t ญณนรลฬ=n บปพฟภ=p ม=m')
const NATIVE_FINALS = /[กงดนบม]/
/** Letters that are one final together. */
const LONG_FINALS = ['กร', 'ชร', 'ตร', 'ทร', 'ทธิ', 'ทธ', 'รถ', 'รติ']
/** The last letter of some Pali endings is written and not spoken: `ชาติ`, `เหตุ`, `ภูมิ`. */
const PALI_ENDINGS = ['ัคร', 'าติ', 'ัติ', 'าตุ', 'หตุ', 'ูมิ']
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
const SHORT_VOWELS = ['ั', 'ิ', 'ุ']

export interface Vowel {
  lead: string
  tail: string
  sound: string
  canBeOpen: boolean
  canBeClosed: boolean
  isShort: boolean
}

/** What a letter can be before a certain next one. */
export interface Pair {
  initial: string | undefined
  cluster: string | undefined
  rareCluster: string | undefined
  /** Both as initials, with an unwritten `a` between them. */
  leaning: string | undefined
  leansOften: boolean
  final: string | undefined
  isNativeFinal: boolean
  longFinals: string[]
  /** The endings that the pair is the end of. */
  paliEndings: string[]
  /** The letter as a final, and again as an initial. */
  link: string | undefined
}

let allVowels: Vowel[] | undefined

function readVowels(): Vowel[] {
  return [...VOWELS.matchAll(/(\S?)-(\S*)=([a-z]+)([+?]?)/g)].map(
    ([, lead = '', tail = '', sound = '', final]) => {
      return {
        lead,
        tail,
        sound,
        canBeOpen: final !== '+',
        canBeClosed: final !== '',
        isShort: SHORT_VOWELS.includes(tail),
      }
    },
  )
}

/** A table by two Thai letters. The code 0 stands for none. */
class PairTable<Value> {
  readonly #values: CodePointTable<Value>

  constructor(compute: (first: string, second: string) => Value) {
    const letterOf = (byte: number) => (byte === 0 ? '' : String.fromCharCode(0xe00 + byte))
    this.#values = new CodePointTable((key) => compute(letterOf(key >> 8), letterOf(key & 0xff)))
  }

  get(first: number, second: number): Value {
    return this.#values.get(((first & 0xff) << 8) | (second & 0xff))
  }
}

/** The vowels that can have this leading letter, and this letter after their consonant. */
export const vowels: PairTable<Vowel[]> = new PairTable((lead, next) => {
  allVowels ??= readVowels()
  return allVowels.filter(
    (vowel) => vowel.lead === lead && (vowel.tail === '' || vowel.tail.charAt(0) === next),
  )
})

export const pairs: PairTable<Pair> = new PairTable((letter, next) => {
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
    longFinals: LONG_FINALS.filter((long) => long.slice(0, 2) === pair),
    paliEndings: PALI_ENDINGS.filter((ending) => ending.slice(1) === pair),
    link: LINKING_FINAL.test(pair) ? `${final}${initial}a` : undefined,
  }
})
