// Bengali and Assamese as the place names of Bangladesh are spelled: Hunterian, with `a` for the inherent vowel.
import type { Sound } from '../abugida.ts'
import { codesOf } from '../neighbours.ts'
import type { Romanization } from '../romanization.ts'
import { brahmic, schwaDeletion } from './devanagari.ts'

const CONSONANTS = `
  ঙ=ng ফ=f য=j ৰ=r ৱ=w [য়]=y [ড়]=r [ঢ়]=rh [ঙ্ক]=nk [ঙ্খ]=nkh [ঙ্গ]=ng [ঙ্ঘ]=ngh [জ্ঞ]=gy [ষ্ট]=sht [চ্ছ]=chchh`

const [YA, RA, LA, BA, MA, O] = codesOf('যরলবমও')

/** `য` and `ব` are glides at the end of a cluster, and `য়` only carries a vowel after `i` or `o`. */
function glides(sounds: Sound[]): void {
  for (let i = 1; i < sounds.length; i++) {
    const previous = sounds[i - 1] as Sound
    const sound = sounds[i] as Sound
    const before = previous.letter.code
    const isCluster = previous.vowel.length === 0 && before !== RA
    if (isCluster && sound.letter.code === YA) sound.consonant = 'y'
    if (isCluster && sound.letter.code === BA && before !== MA && before !== BA && before !== LA)
      sound.consonant = 'w'
    if (sound.isInherent || sound.consonant !== 'y' || sound.vowel !== 'a') continue
    if (previous.vowel === 'i') sound.consonant = ''
    else if (before === O) sound.consonant = 'w'
    if (before === O && i > 1) previous.vowel = ''
  }
}

/** A final cluster keeps its vowel, except for the clusters that mostly end Persian and English loanwords. */
export function bengali(): Romanization {
  return brahmic({ consonants: CONSONANTS, codas: 'ং=ng ঁ= ৎ=t' }, glides, schwaDeletion(/ষ্ট|[^টডজসকপফল]$/))
}
