// Khmer after the system of Cambodia's Geographic Department (1997), which uses no diacritics.
import anyAscii from 'any-ascii'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { textOf } from '../word.ts'

const CONSONANTS = spellings(`
  កគ=k ខឃ=kh ង=ng ចជ=ch ឆឈ=chh ញ=nh ដឌ=d ឋឍថធ=th ណន=n តទ=t ប=b ផភ=ph ព=p ម=m យ=y រ=r លឡ=l វ=v ឝឞស=s ហ=h អ=`)
/** A vowel mark has one sound after these consonants, and another after the rest. */
const SECOND_SERIES = 'គឃងជឈញឌឍទធនពភមយរលវ'
const SONORANTS = 'ងញនមយរលវ'
const FIRST_VOWELS = spellings(`
  ា័=a ិឹ=e ី=ei ឺ=eu ុ=o ូ=ou ួ=uo ើ=aeu ឿ=oea ៀ=ie េ=e ែ=ae ៃ=ai ោ=ao ៅ=au ំ=am ះ=ah ៈ=ak
  [ុំ]=om [ាំ]=am [ុះ]=oh [េះ]=eh [ោះ]=aoh`)
const SECOND_VOWELS = spellings(
  'ា=ea ័=oa ិី=i ឹឺ=ue ុូ=u ើ=eu ែ=eae ៃ=ey ោ=ou ៅ=ov ំ=um ះ=eah ៈ=eak [ុំ]=um [ាំ]=oam [ុះ]=uh [ោះ]=uoh',
  FIRST_VOWELS,
)

/** A consonant with those below it, a shift of series, its vowel marks, and other signs. */
const CLUSTER = /([ក-អ](?:[៉៊]?្[ក-អ])*)([៉៊]?)([ា-ៈ័]*)([់-៏៑្]*)|./gsu
const SILENCER = '៍'

function isSecondSeries(letters: string[], shift: string): boolean {
  if (shift !== '') return shift === '៊'
  return SECOND_SERIES.includes(letters.findLast((letter) => !SONORANTS.includes(letter)) ?? letters[0] ?? '')
}

function spell(run: string): string {
  const clusters = [...run.matchAll(CLUSTER)]
  let result = ''
  let isOpen = false
  clusters.forEach(([all, stack, shift = '', marks = '', signs = ''], i) => {
    if (signs.includes(SILENCER)) return
    if (stack === undefined) {
      result += anyAscii(all)
      isOpen = true
      return
    }
    const letters = stack.match(/[ក-អ]/g) ?? []
    const isSecond = isSecondSeries(letters, shift)
    const vowels = isSecond ? SECOND_VOWELS : FIRST_VOWELS
    const isHardened = letters[0] === 'ប' && (shift === '៉' || letters.length > 1)
    result += letters.map((letter, j) => (isHardened && j === 0 ? 'p' : CONSONANTS(letter))).join('')
    // With no vowel mark, a consonant closes an open syllable, or else opens one with the inherent vowel.
    const next = clusters[i + 1]
    const opens = next?.[1] !== undefined && next[3] === '' && letters.length > 1 && next[1].length === 1
    const closes = marks === '' && i > 0 && (next === undefined || (isOpen && !opens))
    if (marks !== '') result += vowels(marks) ?? [...marks].map(vowels).join('')
    else if (!closes) result += isSecond ? 'o' : 'a'
    isOpen = !closes && !/[ំះ]/.test(marks)
  })
  return result
}

export const khmer: Romanization = { word: (run, sink) => sink.add(spell(textOf(run))) }
