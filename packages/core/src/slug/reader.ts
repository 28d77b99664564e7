import { checkedCallback } from '../options/check.ts'
import { memoize } from '../options/memoize.ts'
import type { SlugOptions } from '../options/types.ts'
import { lacksTableFor } from '../romanize/select.ts'
import {
  compileFallbacks,
  compileReplacements,
  inSequence,
  readRules,
  type TextStep,
} from '../rules/replacements.ts'
import { locateIn } from '../text/unknown.ts'
import { toNfc } from '../unicode/normalize.ts'
import { CharacterTable, type TableOptions } from './character-table.ts'
import { decamelizeRule } from './decamelize.ts'
import { decodeEntities } from './entities.ts'
import { scan } from './scan.ts'
import { hasOnlyOperators, OPERATOR_NAMES } from './symbols.ts'
import { compileWordPattern } from './word-pattern.ts'

/** The settings of a scan that are not user options. */
type Mode = Pick<TableOptions, 'gap' | 'nameEmoji' | 'entities'>

const tableFor = memoize((options: TableOptions) => new CharacterTable(options))

function tableOptions(options: SlugOptions, mode: Mode): TableOptions {
  const { locale, validChars, ignoreChars, separator, symbols, unknown, placeholder, dictionaries } = options
  const { transliterate = true } = options
  const letters = { native: transliterate === false, romanize: transliterate === true, punctuation: false }
  const alphabet = { locale, case: options.case, validChars, ignoreChars, separator }
  const seams = letters.romanize && (options.replacements ?? options.fallbacks) !== undefined
  return { ...alphabet, ...letters, ...mode, seams, symbols, unknown, placeholder, dictionaries }
}

/** The steps that replace characters which the table would drop: `fallbacks`, and the names of operators. */
function compileFallbackSteps(options: SlugOptions, table: CharacterTable, seams: boolean): TextStep[] {
  const steps: TextStep[] = []
  const isDropped = (text: string, index: number) => table.isDropped(text, index)
  if (options.fallbacks !== undefined)
    steps.push(compileFallbacks(readRules('fallbacks', options.fallbacks), seams, isDropped))
  if (options.symbols === 'all') {
    const nameOperators = compileFallbacks(Object.entries(OPERATOR_NAMES), false, isDropped)
    steps.push((text) => (hasOnlyOperators(text) ? nameOperators(text) : text))
  }
  return steps
}

/** With `wordPattern` there are two scans: one transliterates before the pattern runs, and one sets the case after. */
function compileScan(options: SlugOptions, mode: Mode): TextStep {
  const settings = tableOptions(options, mode)
  const table = tableFor(settings)
  let read: TextStep = (text) => scan(text, table)
  if (options.wordPattern !== undefined) {
    const match = compileWordPattern(options.wordPattern)
    const spelling = tableFor({ ...settings, punctuation: true, case: 'keep', separator: ' ', gap: ' ' })
    const casing = tableFor({ ...settings, punctuation: true, symbols: false, entities: false })
    read = (text) => scan(match(scan(text, spelling)), casing)
  }
  return inSequence([...compileFallbackSteps(options, table, settings.seams), read])
}

/** If a scan gives an empty slug, scans again and spells emoji by their names. */
function compileScans(options: SlugOptions, gap: string, entities: boolean): TextStep {
  const { emoji = 'auto' } = options
  const read = compileScan(options, { gap, entities, nameEmoji: emoji === 'name' })
  if (emoji !== 'auto') return read
  let readEmoji: TextStep | undefined
  return (text) => {
    const words = read(text)
    if (words !== '') return words
    // The light build promises a slug for any letter, even a silent one such as `ь`, so this scan keeps letters.
    readEmoji ??= compileScan(lacksTableFor ? { ...options, transliterate: false } : options, {
      gap,
      entities,
      nameEmoji: true,
    })
    return readEmoji(text)
  }
}

function locatingErrors(read: TextStep): TextStep {
  return (text) => {
    try {
      return read(text)
    } catch (error) {
      throw locateIn(error, text, 0)
    }
  }
}

/** Returns a function from text to its words, joined by `gap`. It runs only the steps that the options need. */
export function compileReader(options: SlugOptions, gap: string): TextStep {
  const { before, entities = true, replacements, transliterate = true } = options
  const steps: TextStep[] = []
  const rules = [
    ...readRules('replacements', replacements),
    ...(options.decamelize ? [decamelizeRule()] : []),
  ]
  if (rules.length > 0)
    steps.push(compileReplacements(rules, replacements !== undefined && transliterate === true))
  if (typeof transliterate === 'function') steps.push(toNfc, checkedCallback('transliterate', transliterate))

  // References are left to the scan unless a step before it must see them decoded.
  const scanDecodes =
    entities && steps.length === 0 && options.fallbacks === undefined && options.symbols !== 'all'
  if (entities && !scanDecodes) steps.unshift(decodeEntities)
  if (before) steps.unshift(checkedCallback('before', before))
  steps.push(compileScans(options, gap, scanDecodes))
  // After a change of case or a dropped character, a kept letter and a mark may compose.
  if (transliterate === false || options.validChars !== undefined || lacksTableFor) steps.push(toNfc)
  return options.unknown === 'strict' ? locatingErrors(inSequence(steps)) : inSequence(steps)
}
