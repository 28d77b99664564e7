/** Word readings for a language that rules cannot read. */
export interface Dictionary {
  /** The language that it reads, such as `ja`. */
  readonly language: string
  /** Spells a run of that language's characters in ASCII, with spaces between words. */
  read(text: string): string
  /** Takes the place of `read` for a run that follows a digit, where a word may be a counter. */
  readAfterNumber?(text: string): string
}

/** A map, a list of `[from, to]` pairs, or rule text such as `a > b; c > d`. */
export type Replacements =
  | Readonly<Record<string, string>>
  | ReadonlyMap<string | RegExp, string>
  | readonly (readonly [string | RegExp, string])[]
  | string

export interface TransliterateOptions {
  /**
   * The language whose rules apply, as a BCP 47 tag. Without one, each script follows its most-written language.
   * @example slugify('Größe', { locale: 'de' }) // 'groesse'
   */
  locale?: string | undefined
  /**
   * Run first, in order, and inserted literally.
   * @example slugify('I love 🐱', { replacements: { '🐱': 'neko' } }) // 'i-love-neko'
   */
  replacements?: Replacements | undefined
  /**
   * Replacements for characters that would otherwise be dropped.
   * @example slugify('5 €', { fallbacks: { '€': 'euro' } }) // '5-euro'
   */
  fallbacks?: Replacements | undefined
  /**
   * With `'auto'`, a slug names its emoji only if nothing else is left; `transliterate` always names them.
   * @default 'auto'
   * @example slugify('I love 🍕', { emoji: 'name' }) // 'i-love-pizza'
   */
  emoji?: 'auto' | 'name' | 'drop' | undefined
  /**
   * What becomes of a character with no mapping.
   * @default 'ignore'
   * @example transliterate('a\u0378b', { unknown: 'replace' }) // 'a?b'
   */
  unknown?: 'ignore' | 'strict' | 'replace' | 'preserve' | undefined
  /**
   * What `unknown: 'replace'` writes.
   * @default '?'
   * @example slugify('a\u0378b', { unknown: 'replace', placeholder: 'x' }) // 'axb'
   */
  placeholder?: string | undefined
  /**
   * Word readings for languages that rules cannot read.
   * @example slugify('世界', { locale: 'ja', dictionaries: [await japanese()] }) // 'sekai'
   */
  dictionaries?: readonly Dictionary[] | undefined
}

export interface SlugOptions extends TransliterateOptions {
  /**
   * What goes between words: any string, empty too.
   * @default '-'
   * @example slugify('a b', { separator: '_' }) // 'a_b'
   */
  separator?: string | undefined
  /**
   * The case of the result, by the locale's rules.
   * @default 'lower', or with `validChars` whichever case that allows
   * @example slugify('Ö-Äpfel', { locale: 'de', case: 'keep' }) // 'OE-Aepfel'
   */
  case?: 'lower' | 'upper' | 'keep' | undefined
  /**
   * `false` keeps the letters of every script. A function gets the whole text and replaces the built-in mapping.
   * @default true
   * @example slugify('Новый файл', { transliterate: false }) // 'новый-файл'
   */
  transliterate?: boolean | ((text: string) => string) | undefined
  /**
   * Every allowed character, in character-class syntax.
   * @default letters and digits
   * @example slugify('Node.js 2.0', { validChars: 'a-z0-9.' }) // 'node.js-2.0'
   */
  validChars?: string | undefined
  /**
   * Characters that are removed without breaking the word, in character-class syntax.
   * @default apostrophes, soft hyphens and invisible format characters
   * @example slugify("don't", { ignoreChars: '' }) // 'don-t'
   */
  ignoreChars?: string | undefined
  /**
   * Spell out `&`, a word's `++` and a lone letter's `#`. `'all'` adds a word's last `+`, `%`, a word's leading
   * dot, and a text of nothing but operators.
   * @default true
   * @example slugify('C++ & C#') // 'c-plus-plus-and-c-sharp'
   * @example slugify('.NET 9+', { symbols: 'all' }) // 'dot-net-9-plus'
   */
  symbols?: boolean | 'all' | undefined
  /**
   * Decode HTML character references.
   * @default true
   * @example slugify('caf&eacute;') // 'cafe'
   */
  entities?: boolean | undefined
  /**
   * Split camel case into words.
   * @default false
   * @example slugify('HTTPServer', { decamelize: true }) // 'http-server'
   */
  decamelize?: boolean | undefined
  /**
   * Words to leave out, unless none would remain.
   * @example slugify('The Fox', { stopwords: ['the'] }) // 'fox'
   */
  stopwords?: readonly string[] | undefined
  /**
   * What counts as a word, matched after transliteration and before casing.
   * @example slugify('The quick Fox', { wordPattern: '[A-Z][a-z]+' }) // 'the-fox'
   */
  wordPattern?: RegExp | string | undefined
  /**
   * The greatest `length` of the result.
   * @example slugify('red green magenta', { maxLength: 13 }) // 'red-green'
   */
  maxLength?: number | undefined
  /**
   * Where `maxLength` may cut.
   * @default 'word'
   * @example slugify('red green', { maxLength: 6, truncate: 'char' }) // 'red-gr'
   */
  truncate?: 'word' | 'char' | undefined
  /**
   * Your own first step.
   * @example slugify('Draft: Hello', { before: (text) => text.replace('Draft:', '') }) // 'hello'
   */
  before?: ((text: string) => string) | undefined
  /**
   * Your own step on the finished words, before they are cut to length and joined.
   * @example slugify('b a', { after: (words) => words.sort() }) // 'a-b'
   */
  after?: ((words: string[]) => string[]) | undefined
}
