// The ASCII spellings that each language's writers use, where they do more than drop the accent. The base mapping is
// already right for Swedish, Finnish, Icelandic, Turkish, Azerbaijani, Vietnamese and Hungarian.
import type { LetterRomanization } from '../romanization.ts'
import { type Spellings, spellings } from '../spellings.ts'

const DANISH = spellings('æǽ=ae øǿ=oe åǻ=aa')
const SERBIAN = spellings('đ=dj')

const CONVENTIONS: Record<string, Spellings> = {
  de: spellings('ä=ae ö=oe ü=ue'),
  da: DANISH,
  no: DANISH,
  sr: SERBIAN,
  hr: SERBIAN,
}

export function latin(language: string): LetterRomanization {
  return { letter: (letter) => CONVENTIONS[language]?.(letter) }
}
