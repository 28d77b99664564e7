// Devanagari after the Hunterian system, without vowel lengths, as Hindi is typed in Latin letters.
// Unicode lays out the other scripts of India in the same order, so they share these tables.
import { type Abugida, abugida, type Sound, type Step } from '../abugida.ts'
import { codesOf } from '../neighbours.ts'
import type { Romanization } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

const CONSONANTS = spellings(`
  क=k ख=kh ग=g घ=gh ङ=n च=ch छ=chh ज=j झ=jh ञ=n टत=t ठथ=th डद=d ढध=dh णनऩ=n प=p फ=ph ब=b भ=bh म=m य=y रऱ=r
  लळ=l ऴ=zh व=v शष=sh स=s ह=h [क़]=q [ख़]=kh [ग़]=gh [ज़]=z [फ़]=f [च्छ]=chchh`)
const VOWELS = spellings('अआॲऄ=a इई=i उऊ=u ऋॠ=ri ऌॡ=li ऍऎए=e ऐ=ai ऑऒओ=o औ=au ॐ=om')
const SIGNS = spellings('्= ा=a िी=i ुू=u ृॄ=ri ॢॣ=li ॅॆे=e ै=ai ॉॊो=o ौ=au')
/** `M` is the anusvara, until the next consonant decides it. */
const CODAS = spellings('ँ=n ं=M ः=h')

/** What the anusvara is before each stop or nasal. */
const NASALS = spellings('pbm=m kgcjtdn=n')
const [VA, RA, E] = codesOf('वरए')

/** Reads a letter of a sister script as the Devanagari letter in its place. */
function inherited(table: Spellings): Spellings {
  const shifted = (letter: string) => {
    const code = letter.charCodeAt(0)
    return code >= 0x900 && code <= 0xd7f ? String.fromCharCode(0x900 + (code & 0x7f)) : letter
  }
  return (letters) => table(letters.length === 1 ? shifted(letters) : [...letters].map(shifted).join(''))
}

/** A script of India, given by its differences from Devanagari. */
export function brahmic(
  own: { [Table in Exclude<keyof Abugida, 'steps'>]?: string },
  ...steps: Step[]
): Romanization {
  return abugida({
    consonants: spellings(own.consonants ?? '', inherited(CONSONANTS)),
    vowels: spellings(own.vowels ?? '', inherited(VOWELS)),
    signs: spellings(own.signs ?? '', inherited(SIGNS)),
    codas: spellings(own.codas ?? '', inherited(CODAS)),
    steps,
  })
}

/** Spells each anusvara by the next consonant. `otherwise` is for consonants that `NASALS` does not list. */
export function anusvara(otherwise: 'm' | 'n'): Step {
  return (sounds) => {
    for (let i = 0; i < sounds.length; i++) {
      const sound = sounds[i] as Sound
      if (sound.coda.length === 0) continue
      const next = i + 1 < sounds.length ? (sounds[i + 1] as Sound).consonant : sound.isInherent ? 'm' : ''
      const nasal = NASALS(next.charAt(0)) ?? otherwise
      sound.coda = sound.coda === 'M' ? nasal : sound.coda.replaceAll('M', nasal)
    }
  }
}

/**
 * Drops the inherent vowel at the end of a word, unless it follows a cluster that `staysAfter` matches by its last
 * letter, and then, from right to left, wherever it has a vowel and one consonant on each side.
 */
export function schwaDeletion(staysAfter: RegExp): Step {
  return (sounds) => {
    for (let i = sounds.length - 1; i > 0; i--) {
      const sound = sounds[i] as Sound
      if (!sound.isInherent || sound.coda.length > 0) continue
      const isCluster = (sounds[i - 1] as Sound).vowel.length === 0 || isConjunct(sound)
      const isSilent =
        i === sounds.length - 1
          ? !(isCluster && staysAfter.test(sound.letter.text))
          : !isCluster && canDropVowelBetween(sound, sounds[i + 1] as Sound)
      if (isSilent) sound.vowel = ''
    }
  }
}

/**
 * Whether a vowel between two sounds may be dropped. The second must be a whole syllable, `n` and `g` would read as one
 * sound, and an aspirate cannot come right before `ड़`.
 */
function canDropVowelBetween(first: Sound, second: Sound): boolean {
  if (second.consonant.length === 0 || second.vowel.length === 0 || isConjunct(second)) return false
  if (first.consonant === 'n' && second.consonant === 'g') return false
  return !(second.letter.text.length === 2 && first.consonant.endsWith('h'))
}

function isConjunct({ letter }: Sound): boolean {
  return letter.text.length > 2
}

export const hindiSchwa: Step = schwaDeletion(/[यरवञયરવਯਰਵ]$/)

/** Writers put `w` for `व` in a cluster, and `y` between `i` and `ए`. */
function hindiGlides(sounds: Sound[]): void {
  for (let i = 1; i < sounds.length; i++) {
    const previous = sounds[i - 1] as Sound
    const sound = sounds[i] as Sound
    if (sound.letter.code === VA && previous.vowel === '' && previous.letter.code !== RA)
      sound.consonant = 'w'
    if (sound.letter.code === E && previous.vowel === 'i') sound.vowel = 'ye'
  }
}

export function devanagari(language: string): Romanization {
  if (language === 'sa') return brahmic({}, anusvara('m'))
  if (language === 'mr') return brahmic({ consonants: '[ज्ञ]=dny' }, schwaDeletion(/./), anusvara('n'))
  return brahmic({ consonants: '[ज्ञ]=gy फ=f' }, hindiGlides, hindiSchwa, anusvara('n'))
}
