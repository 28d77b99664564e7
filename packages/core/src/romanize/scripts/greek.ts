// Modern Greek by ELOT 743 (transcription), and Ancient Greek after ALA-LC, without accents or lengths.
import { beforeAny } from '../context-rules.ts'
import { after, before, codeAt, isIn, letterSet } from '../neighbours.ts'
import type { LetterRomanization, LetterRule } from '../romanization.ts'
import { spellings } from '../spellings.ts'

const MODERN = spellings(`
  α=a β=v γ=g δ=d ε=e ζ=z η=i θ=th ι=i κ=k λ=l μ=m ν=n ξ=x ο=o π=p ρ=r σς=s τ=t υ=y φ=f χ=ch ψ=ps ω=o`)
const ANCIENT = spellings('β=b η=e φ=ph', MODERN)

const DIAERESIS = '\u0308'
const ROUGH_BREATHING = '\u0314'

/** Every form of `bases`, with any marks, or with those that `accepts` allows. */
function formsOf(bases: string, accepts: (marks: string) => boolean = () => true): Uint8Array {
  let forms = ''
  for (let code = 0x370; code <= 0x1fff; code = code === 0x3ff ? 0x1f00 : code + 1) {
    const letter = String.fromCharCode(code)
    const parts = letter.normalize('NFD')
    if (bases.includes(parts.charAt(0).toLowerCase()) && accepts(parts.slice(1))) forms += letter
  }
  return letterSet(forms)
}

function isGreek(code: number): boolean {
  return (code >= 0x386 && code <= 0x3ff) || (code >= 0x1f00 && code <= 0x1ffc)
}

/** A mark on the first vowel, as in `άυλος`, keeps it out of a diphthong. */
function modernUpsilon(): LetterRule {
  const [omicron, openers] = [letterSet('ο'), letterSet('αεη')]
  const voiced = formsOf('αεηιουωβγδζλμνρ')
  return (text, index) => {
    const previous = codeAt(text, before(text, index))
    if (isIn(omicron, previous)) return 'u'
    if (!isIn(openers, previous)) return 'y'
    return isIn(voiced, codeAt(text, after(text, index))) ? 'v' : 'f'
  }
}

/** `μπ` is `b` at either end of a word. The `μ` writes the `b`, so that a capital is kept. */
function muPi(letter: 'μ' | 'π'): LetterRule {
  const [mu, pi] = [letterSet('μ'), letterSet('π')]
  const [inPair, alone] = letter === 'μ' ? ['b', 'm'] : ['', 'p']
  const isFirst = letter === 'μ'
  return (text, index) => {
    const first = isFirst ? index : before(text, index)
    const second = isFirst ? after(text, index) : index
    if (!isIn(mu, codeAt(text, first)) || !isIn(pi, codeAt(text, second))) return alone
    const isInside = isGreek(codeAt(text, before(text, first))) && isGreek(codeAt(text, after(text, second)))
    return isInside ? alone : inPair
  }
}

function modernLetter(base: string, marks: string): string | LetterRule | undefined {
  if (base === 'γ') return beforeAny('γξχ', 'n', 'g')
  if (base === 'μ' || base === 'π') return muPi(base)
  return base === 'υ' && !marks.includes(DIAERESIS) ? modernUpsilon() : MODERN(base)
}

/** A diphthong has its breathing on the second vowel, and its `h` before the first. */
function ancientVowel(base: string, marks: string, plain: string): LetterRule {
  const isRough = marks.includes(ROUGH_BREATHING)
  const canClose = 'ιυ'.includes(base) && !marks.includes(DIAERESIS)
  const openers = letterSet(base === 'ι' ? 'αεου' : 'αεηοω')
  const closers = marks === '' ? closersOf(base) : ''
  const anyCloser = formsOf(closers, (next) => !next.includes(DIAERESIS))
  const roughCloser = formsOf(closers, (next) => next.includes(ROUGH_BREATHING))
  const inDiphthong = base === 'υ' ? 'u' : plain
  return (text, index) => {
    if (canClose && isIn(openers, codeAt(text, before(text, index)))) return inDiphthong
    const next = codeAt(text, after(text, index))
    const vowel = isIn(anyCloser, next) ? inDiphthong : plain
    return isRough || isIn(roughCloser, next) ? `h${vowel}` : vowel
  }
}

function closersOf(vowel: string): string {
  return ('αεου'.includes(vowel) ? 'ι' : '') + ('αεηοω'.includes(vowel) ? 'υ' : '')
}

function ancientLetter(base: string, marks: string): string | LetterRule | undefined {
  if (base === 'γ') return beforeAny('γκξχ', 'n', 'g')
  if (base === 'ρ') return marks.includes(ROUGH_BREATHING) ? 'rh' : 'r'
  const plain = ANCIENT(base)
  return plain !== undefined && 'αεηιουω'.includes(base) ? ancientVowel(base, marks, plain) : plain
}

export function greek(language: string): LetterRomanization {
  const spell = language === 'grc' ? ancientLetter : modernLetter
  return {
    letter(letter) {
      const parts = letter.normalize('NFD')
      return spell(parts.charAt(0), parts.slice(1))
    },
  }
}
