// Burmese after BGN/PCGN 1970, without tones and without the voicing of consonants, a syllable a word.
import anyAscii from 'any-ascii'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'

const CONSONANTS = spellings(`
  က=k ခ=hk ဂဃ=g င=ng စ=s ဆ=hs ဇဈ=z ဉည=ny ဋတ=t ဌထ=ht ဍဎဒဓ=d ဏန=n ပ=p ဖ=hp ဗဘ=b မ=m ယရ=y လဠ=l ဝ=w သဿ=th ဟ=h အ=`)
const VOWEL_LETTERS = spellings('ဣဤ=i ဥဦ=u ဧ=e ဩဪ=aw')
/** Open syllables, by their vowel marks. */
const VOWELS = spellings('ိီ=i ုူ=u ေဲ=e [ော]=aw [ို]=o')
/** Before a stop or a nasal, some vowels are diphthongs. */
const CLOSED_VOWELS = spellings('ိီ=ei ုူ=o ေဲ=e [ော]=au [ို]=ai')
const FINALS = spellings('ကခဂဃ=k င=ng စဆဇဋဌဍတထဒဓသ=t ပဖဗဘ=p ဉဏနမံ=n')

const SYLLABLE = /([က-ဪဿ])([ျ-ှ]*)([ါ-ဲ]*)[့်]*(?:(ံ)ု?|([က-အ])့?(?:်္?|္))?[့း]*|./gsu

function onsetOf(letter: string, medials: string): string {
  const consonant = CONSONANTS(letter) ?? ''
  const isPalatal = /[ျြ]/.test(medials)
  const w = medials.includes('ွ') ? 'w' : ''
  if (medials.includes('ှ')) return (consonant === 'y' ? 'sh' : `h${consonant}${isPalatal ? 'y' : ''}`) + w
  if (!isPalatal) return consonant + w
  return (consonant === 'hk' ? 'ch' : consonant === 'ng' ? 'ny' : `${consonant}y`) + w
}

function rhymeOf(marks: string, final: string): string {
  const sound = FINALS(final)
  if (sound === undefined) return VOWELS(marks) ?? (final === 'ည' ? 'i' : final === 'ယ' ? 'e' : 'a')
  const vowel = CLOSED_VOWELS(marks)
  if (vowel !== undefined) return vowel + sound
  if (final === 'က') return 'et'
  if (final === 'စ') return 'it'
  return final === 'င' || final === 'ဉ' ? 'in' : `a${sound === 'p' ? 't' : sound}`
}

function spell(run: string): string {
  let result = ''
  for (const [all, letter, medials = '', marks = '', dot, closer] of run.matchAll(SYLLABLE)) {
    if (letter === undefined) {
      result += anyAscii(all)
      continue
    }
    const final = dot ?? closer ?? ''
    const vowelMarks = (dot && all.includes('ု') ? 'ု' : marks).replace('ါ', 'ာ')
    const vowel = VOWEL_LETTERS(letter)
    result += vowel ? vowel + (FINALS(final) ?? '') : onsetOf(letter, medials) + rhymeOf(vowelMarks, final)
    // A bare consonant is a minor syllable, and a stacked one is inside a word.
    if (all.length > 1 && !all.includes('္')) result += ' '
  }
  return result.trimEnd()
}

export const myanmar: Romanization = { word: spell }
