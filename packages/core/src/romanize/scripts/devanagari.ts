// Devanagari after the Hunterian system, without vowel lengths, as Hindi is typed in Latin letters.
// Unicode lays out the other scripts of India in the same order, so they share these tables.
import { type Abugida, abugida, type Sound } from '../abugida.ts'
import type { Romanization } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

const CONSONANTS = spellings(`
  क=k ख=kh ग=g घ=gh ङ=n च=ch छ=chh ज=j झ=jh ञ=n टत=t ठथ=th डद=d ढध=dh णनऩ=n प=p फ=ph ब=b भ=bh म=m य=y रऱ=r
  लळ=l ऴ=zh व=v शष=sh स=s ह=h [क़]=q [ख़]=kh [ग़]=gh [ज़]=z [फ़]=f [च्छ]=chchh`)
const VOWELS = spellings('अआॲऄ=a इई=i उऊ=u ऋॠ=ri ऌॡ=li ऍऎए=e ऐ=ai ऑऒओ=o औ=au ॐ=om')
const SIGNS = spellings('्= ा=a िी=i ुू=u ृॄ=ri ॢॣ=li ॅॆे=e ै=ai ॉॊो=o ौ=au')
/** `M` is the anusvara, until the next consonant decides it. */
const CODAS = spellings('ँ=n ं=M ः=h')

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
  ...steps: Abugida['steps']
): Romanization {
  return abugida({
    consonants: spellings(own.consonants ?? '', inherited(CONSONANTS)),
    vowels: spellings(own.vowels ?? '', inherited(VOWELS)),
    signs: spellings(own.signs ?? '', inherited(SIGNS)),
    codas: spellings(own.codas ?? '', inherited(CODAS)),
    steps,
  })
}

/** The anusvara is `m` before a labial and `n` before another stop. Languages differ on the rest. */
export function anusvara(otherwise: 'm' | 'n'): (sounds: Sound[]) => void {
  return (sounds) => {
    sounds.forEach((sound, i) => {
      if (!sound.coda.includes('M')) return
      const next = sounds[i + 1]?.consonant ?? (sound.isInherent ? 'm' : '')
      const nasal = /^[pbm]/.test(next) ? 'm' : /^[kgcjtdn]/.test(next) ? 'n' : otherwise
      sound.coda = sound.coda.replaceAll('M', nasal)
    })
  }
}

/**
 * Drops the inherent vowel at the end of a word, unless it follows a cluster that `staysAfter` matches by its
 * last letter, and then,
 * from right to left, wherever it has a vowel and one consonant on each side.
 */
export function schwaDeletion(staysAfter: RegExp): (sounds: Sound[]) => void {
  return (sounds) => {
    for (let i = sounds.length - 1; i > 0; i--) {
      const [previous, sound, next] = [sounds[i - 1] as Sound, sounds[i] as Sound, sounds[i + 1]]
      if (!sound.isInherent || sound.coda !== '') continue
      const isCluster = previous.vowel === '' || isConjunct(sound)
      const isSilent = next
        ? !isCluster && next.consonant !== '' && next.vowel !== '' && canMeet(sound, next)
        : !(isCluster && staysAfter.test(sound.letter))
      if (isSilent) sound.vowel = ''
    }
  }
}

/** `n` and `g` would read as one sound, and an aspirate does not run into the flap `ड़`. */
function canMeet(first: Sound, second: Sound): boolean {
  if (isConjunct(second) || (first.consonant === 'n' && second.consonant === 'g')) return false
  return !(first.consonant.endsWith('h') && second.letter.length === 2)
}

function isConjunct({ letter }: Sound): boolean {
  return letter.length > 2
}

export const hindiSchwa: (sounds: Sound[]) => void = schwaDeletion(/[यरवञયરવਯਰਵ]$/)

/** Writers put `w` for `व` in a cluster, and `y` between `i` and `ए`. */
function hindiGlides(sounds: Sound[]): void {
  sounds.forEach((sound, i) => {
    const previous = sounds[i - 1]
    if (sound.letter === 'व' && previous?.vowel === '' && previous.letter !== 'र') sound.consonant = 'w'
    if (sound.letter === 'ए' && previous?.vowel === 'i') sound.vowel = 'ye'
  })
}

export function devanagari(language: string): Romanization {
  if (language === 'sa') return brahmic({}, anusvara('m'))
  if (language === 'mr') return brahmic({ consonants: '[ज्ञ]=dny' }, schwaDeletion(/./), anusvara('n'))
  return brahmic({ consonants: '[ज्ञ]=gy फ=f' }, hindiGlides, hindiSchwa, anusvara('n'))
}
