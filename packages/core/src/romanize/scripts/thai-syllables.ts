// The ways in which Thai spelling allows a syllable to be read, each with a cost: the rarer, the higher.
import { spellings } from '../spellings.ts'

export interface Syllable {
  spelling: string
  end: number
  cost: number
  /** It ends in an unwritten `a` that leans on the next syllable. */
  isMinor: boolean
}

/** A run with its tone marks taken out. A tone mark sits on the last consonant before the vowel. */
export interface Letters {
  text: string
  toned: ReadonlySet<number>
}

type Part = [spelling: string, end: number, cost: number]

const INITIALS = spellings(`
  ก=k ขฃคฅฆ=kh ง=ng จฉชฌ=ch ซศษส=s ญย=y ฎด=d ฏต=t ฐฑฒถทธ=th ณน=n บ=b ป=p ผพภ=ph ฝฟ=f ม=m ร=r ลฬ=l ว=w หฮ=h อ=`)
const CLUSTERS = spellings(`
  [กร]=kr [กล]=kl [กว]=kw [ขร]=khr [ขล]=khl [ขว]=khw [คร]=khr [คล]=khl [คว]=khw [ตร]=tr [ปร]=pr [ปล]=pl
  [พร]=phr [พล]=phl [ผล]=phl [ทร]=s [ศร]=s [หง]=ng [หญ]=y [หน]=n [หม]=m [หย]=y [หร]=r [หล]=l [หว]=w`)
/** In loans, or in few words. */
const RARE_CLUSTERS = spellings('[บร]=br [บล]=bl [ดร]=dr [ฟร]=fr [ฟล]=fl [สร]=s [จร]=ch [อย]=y')
const FINALS = spellings('กขคฆ=k ง=ng จชซฎฏฐฑฒดตถทธศษส=t ญณนรลฬ=n บปพฟภ=p ม=m')
const NATIVE_FINALS = 'กงดนบม'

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

const COSTS = { syllable: 10, unwrittenO: 4, unwrittenA: 2, lastA: 12, foreignFinal: 1, leaning: 6 }

interface Vowel {
  lead: string
  tail: string
  sound: string
  final: string
}

const vowelsByStart = new Map<string, Vowel[]>()

function readVowels(): Vowel[] {
  return [...VOWELS.matchAll(/(\S?)-(\S*)=([a-z]+)([+?]?)/g)].map(
    ([, lead = '', tail = '', sound = '', final = '']) => ({ lead, tail, sound, final }),
  )
}

/** The vowels that can have this leading letter, and this letter after their consonant. */
function vowelsFor(lead: string, next: string): Vowel[] {
  const key = `${lead}-${next}`
  const vowels =
    vowelsByStart.get(key) ??
    readVowels().filter(
      (vowel) => vowel.lead === lead && (vowel.tail === '' || vowel.tail.charAt(0) === next),
    )
  vowelsByStart.set(key, vowels)
  return vowels
}

function onsetsAt({ text, toned }: Letters, start: number): Part[] {
  const single = INITIALS(text.charAt(start))
  if (single === undefined) return []
  const onsets: Part[] = [[single, start + 1, 0]]
  if (toned.has(start)) return onsets
  const pair = text.slice(start, start + 2)
  const [cluster, rare] = [CLUSTERS(pair), RARE_CLUSTERS(pair)]
  if (cluster !== undefined) onsets.push([cluster, start + 2, -1])
  if (rare !== undefined && allowsRare(text, start)) onsets.push([rare, start + 2, 0])
  return onsets
}

/** `สร` and `จร` lose their `r`, and `อย` its `อ`, only before the vowels of a few native words. */
function allowsRare(text: string, start: number): boolean {
  const vowel = text.slice(start + 2, start + 4)
  if (text.charAt(start) === 'จ') return vowel === 'ิง'
  if (text.charAt(start) === 'อ') return /^[าู]/.test(vowel)
  if (text.charAt(start) === 'ส') return !/^[ุะ]/.test(vowel)
  return !(text.charAt(start) === 'บ' && /^[ิร]/.test(vowel))
}

/** A leading vowel can stand before a minor syllable, and belong to the consonant after it: `เจริญ`. */
function onsetsAfterLead(letters: Letters, start: number): Part[] {
  const minor = letters.toned.has(start) ? undefined : INITIALS(letters.text.charAt(start))
  const next = INITIALS(letters.text.charAt(start + 1))
  const onsets = onsetsAt(letters, start)
  const isUsual = /^(?:[ขฉจตถผส][งนมยรลว]|สด|กษ|ผช)$/.test(letters.text.slice(start, start + 2))
  if (next && minor !== undefined)
    onsets.push([`${minor}a${next}`, start + 2, COSTS.leaning + (isUsual ? 0 : COSTS.syllable)])
  return onsets
}

function finalsAt({ text, toned }: Letters, start: number, vowel: Vowel): Part[] {
  const letter = text.charAt(start)
  const sound = toned.has(start) ? undefined : FINALS(letter)
  if (sound === undefined) return []
  const isNative = NATIVE_FINALS.includes(letter)
  const cost = (isNative ? 0 : COSTS.foreignFinal) + (vowel.lead === 'ไ' ? COSTS.lastA : 0)
  const finals: Part[] = [[sound, start + 1, cost]]
  const rest = text.slice(start, start + 4)
  const silent = /^(?:[กชตท]ร|ทธิ?|รถ|รติ)/.exec(rest)?.[0]
  if (silent) finals.push([letter === 'ร' ? 't' : sound, start + silent.length, cost])
  // The last letter of some Pali endings is written and not spoken: `ชาติ`, `เหตุ`, `ภูมิ`.
  if (/^(?:ัคร|[าั]ติ|[าห]ตุ|ูมิ)$/.test(text.slice(start - 1, start + 2))) finals.push([sound, start + 2, cost])
  return finals
}

/** A Pali or Sanskrit final that is spoken again, with an `a`, before the next syllable: `phat-tha-na`. */
function linkAt({ text }: Letters, start: number, vowel: Vowel): [spelling: string, end: number] | undefined {
  if (!SHORT_VOWELS.includes(vowel.tail) && !text.startsWith('ราช', start - 2)) return undefined
  const written = /^(?:ทธ|(?!ตต|ตถ|ชช|ชฌ|ฏฐ)[ชฎฏฐฑฒตทธศษฆ])(?=[ก-ยล-ฮ])/.exec(
    text.slice(start, start + 3),
  )?.[0]
  const letter = text.charAt(start)
  return written ? [`${FINALS(letter)}${INITIALS(letter)}a`, start + written.length] : undefined
}

/** Every way to read one syllable from `start`. */
export function syllablesAt(letters: Letters, start: number): Syllable[] {
  const { text, toned } = letters
  const lead = /[เ-ไ]/.test(text.charAt(start)) ? text.charAt(start) : ''
  const found: Syllable[] = []
  const add = (spelling: string, end: number, cost: number, isMinor = false) =>
    found.push({ spelling, end, cost: COSTS.syllable + cost, isMinor })

  if (text.charAt(start) === 'ฤ') add('rue', start + (text.charAt(start + 1) === 'ๅ' ? 2 : 1), 0, true)
  for (const [onset, middle, onsetCost] of lead
    ? onsetsAfterLead(letters, start + 1)
    : onsetsAt(letters, start)) {
    if (lead === '' && !toned.has(middle - 1)) {
      const cost = middle === text.length || middle > start + 1 ? COSTS.lastA : COSTS.unwrittenA
      add(text.startsWith('บริ', start) ? 'bo' : `${onset}a`, middle, cost, true)
    }
    for (const vowel of vowelsFor(lead, text.charAt(middle))) {
      const end = middle + vowel.tail.length
      if (!text.startsWith(vowel.tail, middle)) continue
      if ([...vowel.tail].some((_, i) => toned.has(middle + i))) continue
      const cost = onsetCost + (lead + vowel.tail === '' ? COSTS.unwrittenO * (middle - start) : 0)
      if (vowel.final !== '+') add(onset + vowel.sound, end, cost)
      if (vowel.final === '') continue
      const link = linkAt(letters, end, vowel)
      if (link) add(onset + vowel.sound + link[0], link[1], cost, true)
      for (const [final, last, finalCost] of finalsAt(letters, end, vowel))
        add(onset + vowel.sound + final, last, cost + finalCost)
    }
  }
  return found
}
