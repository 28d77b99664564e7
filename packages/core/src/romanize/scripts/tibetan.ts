// Tibetan by Wylie. A dot ends each syllable, so a run is one syllable, with one vowel on its root letter.
import anyAscii from 'any-ascii'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { textOf } from '../word.ts'

const LETTERS = spellings(`
  ཀ=k ཁ=kh ག=g ང=ng ཅ=c ཆ=ch ཇ=j ཉ=ny ཏཊ=t ཐཋ=th དཌ=d ནཎ=n པ=p ཕ=ph བ=b མཾ=m ཙ=ts ཚ=tsh ཛ=dz ཝ=w ཞ=zh ཟ=z འ='
  ཡ=y ར=r ལ=l ཤཥ=sh ས=s ཧ=h ཨཱ= ི=i ུ=u ེ=e ོ=o`)
const SUBJOINED_OFFSET = 0x50

const STACK = /[ཀ-ཬ][\u0f71-\u0fbc]*|./gsu
const VOWEL = /[\u0f72-\u0f7d\u0f80]/
const SUBJOINED = /[\u0f90-\u0fb9]/

/** Where no mark shows the root, the number of letters does: at most a prefix precedes it, and two suffixes follow. */
function rootOf(stacks: string[]): number {
  const marked = stacks.findIndex((stack) => stack.length > 1)
  if (marked > 0 && stacks[marked]?.startsWith('འ')) return marked - 1
  if (marked >= 0) return marked
  if (stacks.length < 3) return 0
  return stacks.length === 3 && /^.[གངབམ]ས$/.test(stacks.join('')) ? 0 : 1
}

function spellLetter(letter: string): string {
  const full = SUBJOINED.test(letter) ? String.fromCharCode(letter.charCodeAt(0) - SUBJOINED_OFFSET) : letter
  return LETTERS(full) ?? anyAscii(letter)
}

function spell(syllable: string): string {
  const stacks = syllable.match(STACK) ?? []
  const root = rootOf(stacks)
  return stacks
    .map((stack, i) => {
      const needsVowel = i === root && /^[ཀ-ཬ]/.test(stack) && !VOWEL.test(stack)
      return [...stack].map(spellLetter).join('') + (needsVowel ? 'a' : '')
    })
    .join('')
}

export const tibetan: Romanization = { word: (run, sink) => sink.add(spell(textOf(run))) }
