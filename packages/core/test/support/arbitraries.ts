import * as fc from 'fast-check'

/** Fixed, so that a run can be repeated. Set `SEED` and `RUNS` to search further. */
export const RUN = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) }

const range = (min, max) => fc.integer({ min, max }).map((codePoint) => String.fromCodePoint(codePoint))

/** Greek to Myanmar, kana, Han and Hangul: the scripts whose letters change with their neighbours. */
const SCRIPTS = [
  [0xc0, 0x17f],
  [0x300, 0x36f],
  [0x370, 0x3ff],
  [0x400, 0x45f],
  [0x531, 0x587],
  [0x591, 0x5f4],
  [0x621, 0x6d3],
  [0x900, 0x97f],
  [0x980, 0x9ff],
  [0xa00, 0xdff],
  [0xe01, 0xe5b],
  [0xe81, 0x109f],
  [0x1100, 0x11ff],
  [0x1f00, 0x1fff],
  [0x3041, 0x30ff],
  [0x4e00, 0x4eff],
  [0xac00, 0xd7a3],
  [0xff01, 0xff9f],
]

const AWKWARD = [
  ...[
    ' ',
    ' ',
    '-',
    '_',
    '.',
    '\n',
    '\0',
    "'",
    '’',
    '&',
    '&amp;',
    '&#769;',
    '++',
    '#',
    '%',
    '$&',
    '__proto__',
  ],
  ...['İ', 'ı', 'ß', 'Σ', 'Ä', 'ﬁ', '½', '㎏', '𝒔', '\u00ad', '\u200d', '\u0378', '\ud83d', '\udc4d'],
  ...['🎉', '👍🏽', '👨‍👩‍👧', '🇩🇪', '1️⃣', 'the', 'fooBar'],
]

const part = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.constantFrom(...AWKWARD),
  range(0x80, 0x1ffff),
  ...[0, 1].map(() =>
    fc.constantFrom(...SCRIPTS).chain(([min, max]) => fc.string({ unit: range(min, max), maxLength: 6 })),
  ),
)

export const anyText = fc.array(part, { maxLength: 12 }).map((parts) => parts.join(''))

const locale = fc.constantFrom(...'de da tr fr ru uk el grc ja ko hi ar fa he th sr_Latn xx'.split(' '))
const optional = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true })

/** Options under which every word is ASCII letters and digits. */
const ASCII_OPTIONS = {
  locale,
  case: fc.constantFrom('lower', 'upper', 'keep'),
  separator: fc.constantFrom('-', '_', '.', ' ', '+', '&', '--', '$&', '・', '🎉'),
  ignoreChars: fc.constantFrom('', '.', '\\p{M}_'),
  replacements: fc.constantFrom({ Ä: '$& é' }, [[/\d+/, ' n ']], 'the > ; ß > sz; а > a; o > о'),
  fallbacks: fc.constantFrom({ '\u0378': 'x' }, '. > dot'),
  symbols: fc.constantFrom(true, false, 'all'),
  emoji: fc.constantFrom('auto', 'name', 'drop'),
  entities: fc.boolean(),
  decamelize: fc.boolean(),
  stopwords: fc.constantFrom([], ['the', 'Ä'], ['foo bar']),
  maxLength: fc.integer({ min: 0, max: 30 }),
  truncate: fc.constantFrom('word', 'char'),
  unknown: fc.constantFrom('ignore', 'replace'),
  placeholder: fc.constantFrom('', 'x', '?', '-é'),
}

export const asciiOptions = optional(ASCII_OPTIONS)

export const anyOptions = optional({
  ...ASCII_OPTIONS,
  separator: fc.constantFrom('-', '_', '', '--', '%20', '🎉'),
  transliterate: fc.boolean(),
  validChars: fc.constantFrom('a-z', 'A-Z0-9', 'a-zäß._-', '\\p{L}\\p{M}', '\\p{Greek}', '^/', 'a-h'),
  wordPattern: fc.constantFrom('\\w+', /\S+/, '\\p{Lu}\\p{Ll}*'),
  unknown: fc.constantFrom('ignore', 'replace', 'preserve'),
})

export const transliterateOptions = optional({
  locale,
  replacements: fc.constantFrom({ the: 'é' }, { '\n\n': '|' }, [[/^\w/, '^']]),
  fallbacks: ASCII_OPTIONS.fallbacks,
  emoji: ASCII_OPTIONS.emoji,
  unknown: fc.constantFrom('ignore', 'replace', 'preserve'),
})
