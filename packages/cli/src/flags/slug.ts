import type { SlugOptions } from '@permaslug/core'
import { Option } from 'commander'
import { inGroup, listFlag, type ProjectFlags, toggle } from './flags.ts'
import { commaList, replacements, wholeNumber } from './values.ts'

export interface SlugFlags extends Omit<SlugOptions, 'dictionaries'>, ProjectFlags {
  preset?: 'github' | 'sindresorhus'
  allSymbols?: true
  dictionaries?: ('ja' | 'zh')[]
}

/** The flags that `transliterate` takes as options of the same name. */
export function transliterateOptionFlags(): Option[] {
  return [
    new Option('-l, --locale <tag>', 'the language whose rules apply, such as de or pt-BR'),
    new Option('--replacements <rules>', `run first: '{"ä":"ae"}' or 'ä > ae; ö > oe'`).argParser(
      replacements,
    ),
    new Option('--fallbacks <rules>', 'the same, for characters that would be dropped').argParser(
      replacements,
    ),
    new Option('--emoji <mode>', 'what becomes of emoji').choices(['auto', 'name', 'drop']),
    new Option('--unknown <mode>', 'what becomes of a character with no mapping').choices([
      'ignore',
      'strict',
      'replace',
      'preserve',
    ]),
    new Option('--placeholder <text>', 'what --unknown replace writes (default: "?")'),
  ]
}

/** The flags that `slugify` takes as options of the same name, and `--all-symbols` for `symbols: 'all'`. */
export function slugOptionFlags(): Option[] {
  return [
    new Option('-s, --separator <text>', 'what goes between words (default: "-")'),
    new Option('--case <case>', 'the case of the result').choices(['lower', 'upper', 'keep']),
    new Option('--max-length <count>', 'the greatest length').argParser(wholeNumber()),
    new Option('--truncate <unit>', 'where --max-length may cut').choices(['word', 'char']),
    new Option('--stopwords <words>', 'words to leave out, such as the,a').argParser(commaList),
    new Option('--word-pattern <regexp>', 'what counts as a word'),
    new Option('--valid-chars <class>', 'every allowed character, such as a-z0-9.'),
    new Option('--ignore-chars <class>', 'characters removed without breaking the word'),
    ...toggle('--decamelize', 'split fooBar into words'),
    ...toggle('--no-transliterate', 'keep the letters of every script'),
    ...toggle('--no-symbols', 'do not spell out &, ++ and #'),
    new Option('--all-symbols', 'also spell out 9+, %, a leading dot and lone operators'),
    ...toggle('--no-entities', 'do not decode HTML character references'),
    ...transliterateOptionFlags(),
  ]
}

function dictionariesFlag(): Option {
  return listFlag('--dictionaries <languages>', 'word readings to load', ['ja', 'zh'])
}

export function transliterateFlags(): Option[] {
  return inGroup('Transliteration:', [...transliterateOptionFlags(), dictionariesFlag()])
}

export function slugFlags(): Option[] {
  const options = slugOptionFlags()
  const preset = new Option('--preset <name>', "another tool's rule, which takes no options")
    .choices(['github', 'sindresorhus'])
    .conflicts(options.map((option) => option.attributeName()))
  return inGroup('Slugs:', [...options, dictionariesFlag(), preset])
}
