import { LETTERS } from '../generated/letters.ts'
import { spellings } from '../romanize/spellings.ts'

const SPELLINGS = spellings(LETTERS)

/** What any-ascii gives, in lower case, for a letter of a living Latin or Cyrillic alphabet. Otherwise `''`. */
export default function baseSpelling(letter: string): string {
  const base = letter.toLowerCase().normalize('NFD').charAt(0)
  return base < '\x80' ? base : (SPELLINGS(base) ?? '')
}
