// Bengali and Assamese as the place names of Bangladesh are spelled: Hunterian, with `a` for the inherent vowel.
import type { Sound } from '../abugida.ts'
import type { Romanization } from '../romanization.ts'
import { brahmic, schwaDeletion } from './devanagari.ts'

const CONSONANTS = `
  ঙ=ng ফ=f য=j ৰ=r ৱ=w [য়]=y [ড়]=r [ঢ়]=rh [ঙ্ক]=nk [ঙ্খ]=nkh [ঙ্গ]=ng [ঙ্ঘ]=ngh [জ্ঞ]=gy [ষ্ট]=sht [চ্ছ]=chchh`

/** `য` and `ব` are glides at the end of a cluster, and `য়` only carries a vowel after `i` or `o`. */
function glides(sounds: Sound[]): void {
  sounds.forEach((sound, i) => {
    const previous = sounds[i - 1]
    if (previous === undefined) return
    const isCluster = previous.vowel === '' && previous.letter !== 'র'
    if (isCluster && sound.letter === 'য') sound.consonant = 'y'
    if (isCluster && sound.letter === 'ব' && !'মবল'.includes(previous.letter)) sound.consonant = 'w'
    if (sound.consonant !== 'y' || sound.vowel !== 'a' || sound.isInherent) return
    if (previous.vowel === 'i') sound.consonant = ''
    else if (previous.letter === 'ও') sound.consonant = 'w'
    if (previous.letter === 'ও' && i > 1) previous.vowel = ''
  })
}

/** A last cluster keeps its vowel, but for those that mostly end Persian and English loans. */
export function bengali(): Romanization {
  return brahmic({ consonants: CONSONANTS, codas: 'ং=ng ঁ= ৎ=t' }, glides, schwaDeletion(/ষ্ট|[^টডজসকপফল]$/))
}
