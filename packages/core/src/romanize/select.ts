import type { Script } from '../unicode/script.ts'
import type { Dictionary, Romanization } from './romanization.ts'
import { pinyin } from './scripts/han.ts'
import { latin } from './scripts/latin.ts'

/** The romanization of each script for a language. A script with none uses the base mapping alone. */
export function selectRomanizations(
  language: string | undefined,
  _dictionaries: readonly Dictionary[],
): Partial<Record<Script, Romanization>> {
  return { latin: latin(language), han: pinyin }
}
