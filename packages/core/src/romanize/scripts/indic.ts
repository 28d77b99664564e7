// The other scripts of India and Sri Lanka, after ISO 15919 without diacritics, with the digraphs that their
// writers type. Gujarati and Punjabi drop the inherent vowel as Hindi does; the rest keep it.
import { abugida, type Sound } from '../abugida.ts'
import { codesOf, isIn, letterSet } from '../neighbours.ts'
import type { Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'
import { anusvara, brahmic, hindiSchwa } from './devanagari.ts'

/** The addak, read as `D`, doubles the next consonant. */
function addak(sounds: Sound[]): void {
  sounds.forEach((sound, i) => {
    if (sound.coda.length > 0)
      sound.coda = sound.coda.replaceAll('D', sounds[i + 1]?.consonant.charAt(0) ?? '')
  })
}

const [KA, CA, TTA, TA, PA, AYTAM] = codesOf('கசடதபஃ')
const TAMIL_NASALS = letterSet('ணநமன')

function voiced({ letter: { code }, consonant }: Sound): string {
  if (code === TTA || code === TA) return 'd'
  return code === KA ? 'g' : code === CA ? 's' : code === PA ? 'b' : consonant
}

/** Tamil writes no voicing: a single stop has it after a vowel or a nasal. */
function voicing(sounds: Sound[]): void {
  for (let i = 1; i < sounds.length; i++) {
    const previous = sounds[i - 1] as Sound
    const sound = sounds[i] as Sound
    if (sound.vowel.length > 0 && (previous.vowel.length > 0 || isIn(TAMIL_NASALS, previous.letter.code)))
      sound.consonant = voiced(sound)
  }
}

/** The aytam has no vowel, and turns `ப` into the `f` of loans. */
function aytam(sounds: Sound[]): void {
  sounds.forEach((sound, i) => {
    if (sound.letter.code !== AYTAM) return
    const next = sounds[i + 1]
    sound.vowel = ''
    if (next && next.letter.code === PA) [sound.consonant, next.consonant] = ['', 'f']
  })
}

export function gurmukhi(): Romanization {
  const own = { consonants: 'ੜ=r [ਸ਼]=sh', vowels: 'ੲ=i ੳ=u', codas: 'ੰ=M ੱ=D' }
  return brahmic(own, hindiSchwa, anusvara('n'), addak)
}

export function gujarati(): Romanization {
  return brahmic({ consonants: '[જ્ઞ]=gn' }, hindiSchwa, anusvara('n'))
}

export function oriya(): Romanization {
  return brahmic({ consonants: 'ଯ=j ୟ=y ୱ=w' }, anusvara('n'))
}

export function tamil(): Romanization {
  const consonants = 'ஃ=h ங=ng ஞ=ny [ங்க]=ng [ஞ்ச]=nj [ச்ச]=ch [ற்ற]=tr [ன்ற]=ndr'
  return brahmic({ consonants }, aytam, voicing, anusvara('m'))
}

export function telugu(): Romanization {
  return brahmic({ consonants: '[చ్చ]=cch', vowels: 'ఋ=ru', signs: 'ృ=ru' }, anusvara('m'))
}

export function kannada(): Romanization {
  return brahmic({ consonants: '[ಚ್ಚ]=cch', vowels: 'ಋ=ru', signs: 'ೃ=ru' }, anusvara('m'))
}

export function malayalam(): Romanization {
  const consonants = 'ങ=ng ഞ=nj ത=th [ത്ത]=th [ങ്ങ]=ng [ങ്ക]=nk [ഞ്ഞ]=nj [ഞ്ച]=nch [ച്ച]=ch [ന്റ]=nt [റ്റ]=tt'
  return brahmic({ consonants, signs: 'ൗ=au', codas: 'ം=m ൺൻ=n ർ=r ൽൾ=l ൿ=k' })
}

export function sinhala(): Romanization {
  return abugida({
    consonants: spellings(`
      ක=k ඛ=kh ග=g ඝ=gh ඞඟ=ng ච=ch ඡ=chh ජ=j ඣ=jh ඤ=ny ඥ=gn ඦ=nj ට=t ඨතථ=th ඩද=d ඪධ=dh ණන=n ඬඳ=nd ප=p ඵ=ph
      බ=b භ=bh ම=m ඹ=mb ය=y ර=r ලළ=l ව=w ශෂ=sh ස=s හ=h ෆ=f`),
    vowels: spellings('අආ=a ඇඈ=ae ඉඊ=i උඌ=u ඍඎ=ri එඒ=e ඓ=ai ඔඕ=o ඖ=au'),
    signs: spellings('්= ා=a ැෑ=ae ිී=i ුූ=u ෘෲ=ru ෙේ=e ෛ=ai ොෝ=o ෞ=au'),
    codas: spellings('ං=n ඃ=h'),
    steps: [],
  })
}
