import { runInNewContext } from 'node:vm'
import { createSlugify, slugify, slugifyAll, slugifyInto } from '@permaslug/core'
import { describe, expect, test } from 'vitest'
import { failureOf } from './support/failure.ts'

const CASES = {
  separator: [
    ['a b', { separator: '$&' }, 'a$&b'],
    ['a & b', { separator: '&' }, 'a&and&b'],
    ['C++ now', { separator: '+' }, 'c+plus+plus+now'],
    ['a\0b c', { separator: '\0' }, 'a\0b\0c'],
    ['-a-b--c-', { separator: '--', validChars: 'a-z-' }, 'a--b--c'],
    ['_a__b c', { separator: '_', validChars: '\\w' }, 'a_b_c'],
  ],
  case: [
    ['inatçı', { locale: 'tr', case: 'upper' }, 'INATCI'],
    ['inatçı', { locale: 'tr', case: 'upper', transliterate: false }, 'İNATÇI'],
    ['İI', { transliterate: false }, 'ii'],
    ['ΟΔΟΣ ΣΑΣ', { transliterate: false }, 'οδος-σας'],
    ['Οδός', { locale: 'el', case: 'upper', transliterate: false }, 'ΟΔΟΣ'],
    ['Straße', { case: 'upper', transliterate: false }, 'STRASSE'],
    ['ЩУКА Щука', { case: 'keep' }, 'SHCHUKA-Shchuka'],
  ],
  transliterate: [
    ['Vue组件2 🎉', { transliterate: false }, 'vue组件2'],
    ['𐐀 a', { transliterate: false }, '𐐨-a'],
    ['!\u0301a', { transliterate: false }, 'a'],
    ['Gro\u0308ße', { transliterate: (text) => text.replace('ö', 'oe') }, 'groee'],
  ],
  validChars: [
    ['İNATÇI', { locale: 'tr', validChars: 'a-zçı' }, 'inatçı'],
    ['Ö Äpfel', { locale: 'de', validChars: 'A-Z' }, 'OE-AEPFEL'],
    ['Öl Äpfel', { locale: 'de', validChars: 'a-zä' }, 'oel-äpfel'],
    ['Hello 世界', { validChars: '\\p{Han}' }, '世界'],
    ['Hello Мир1', { validChars: '\\pL\\d' }, 'Hello-Мир1'],
    ['α', { validChars: '\\x{3b1}' }, 'α'],
    ["a&b don't", { validChars: "a-z&'" }, "a&b-don't"],
    ['бяб бяб', { validChars: 'ab' }, 'b-ab-b-ab'],
    ['a1b', { validChars: 'a-z' }, 'a-b'],
    ['a/b?c', { validChars: '^/' }, 'a-b?c'],
  ],
  ignoreChars: [
    ['Node.js', { ignoreChars: '.' }, 'nodejs'],
    ['R&D', { ignoreChars: '&' }, 'rd'],
    ["l'été", { locale: 'fr', ignoreChars: "'" }, 'lete'],
    ['a.b', { ignoreChars: '.', validChars: 'a-z.' }, 'ab'],
  ],
  replacements: [
    ['a', { replacements: { a: '$&$`b' }, validChars: 'a-z$&`' }, '$&$`b'],
    ['a1b22', { replacements: [[/\d+/y, '$1']], validChars: 'a-z$1' }, 'a$1b$1'],
    ['e\u0301 é', { replacements: new Map([['e\u0301', 'x']]) }, 'x-x'],
    ['__proto__ constructor', { replacements: JSON.parse('{"__proto__": "a"}') }, 'a-constructor'],
    ['&euro;', { replacements: { '€': 'euro' } }, 'euro'],
    ['C++; a b', { replacements: "'C++' > cpp; \\; > ; \\u0061 b → 'it''s'" }, 'cpp-its'],
    ['a', { replacements: runInNewContext('({ a: "b" })') }, 'b'],
  ],
  'replacements inside a word': [
    ['Щека цех убийца', { replacements: 'Щ > Sch; ц > c' }, 'scheka-cekh-ubiyca'],
    ['меняет', { replacements: 'я > ya' }, 'menyayet'],
    ['синий', { replacements: [[/(?<=и)й/, 'j']] }, 'sinij'],
    ['за\u0301щита ½', { replacements: 'щ > x; x > sch' }, 'zaschita-1-2'],
    ["м'яч щастя", { replacements: 'я > ja; щ > sch', locale: 'uk' }, 'mjach-schastja'],
    ['Яйцо мойЩит', { replacements: 'й > j; Щ > Sch', case: 'keep', decamelize: true }, 'Yajtso-moj-Schit'],
    ['taxi', { replacements: 'x > кс' }, 'taksi'],
    ['Φυσική μπίρα', { replacements: 'Φ > Ph; μ > m' }, 'physiki-mpira'],
    ['すしや', { replacements: 'し > si' }, 'susiya'],
    ['قانون', { replacements: 'ق > q', locale: 'fa' }, 'qanun'],
    ['при\u0378вет', { fallbacks: { '\u0378': 'x' }, unknown: 'strict' }, 'prixvet'],
    ['Защита', { replacements: { щ: ' sch ' } }, 'za-sch-ita'],
    ['Vueщит щитVue', { replacements: 'т > t; Vue > v' }, 'v-shchit-shchitv'],
    ['Привет🐱', { replacements: { '🐱': 'neko' } }, 'privet-neko'],
    ['Защита', { replacements: 'щ > sch', transliterate: false }, 'заschита'],
    ['Защита', { replacements: 'щ > sch', transliterate: (text) => String(text.length) }, '8'],
  ],
  "symbols: 'all'": [
    ['A+ Disney+の Ctrl+C a + b C++', { symbols: 'all' }, 'a-plus-disney-plus-no-ctrl-c-a-b-c-plus-plus'],
    ['５０％ & C#', { symbols: 'all' }, '50-percent-and-c-sharp'],
    ['*.md (.env) ".git" 用.NET', { symbols: 'all' }, 'dot-md-dot-env-dot-git-yong-dot-net'],
    ['a().b "c".d ...e f. g', { symbols: 'all' }, 'a-b-c-d-e-f-g'],
    ['!==', { symbols: 'all' }, 'not-equals-equals'],
    ['`&lt;=`', { symbols: 'all' }, 'less-than-equals'],
    ['%= && ++', { symbols: 'all' }, 'percent-equals-and-and-plus-plus'],
    ['a == b', { symbols: 'all' }, 'a-b'],
    ['.NET 5%', { symbols: 'all', validChars: 'a-z0-9.', ignoreChars: '%' }, '.net-5'],
    ['<=', { symbols: 'all', fallbacks: { '<=': 'lte' } }, 'lte'],
  ],
  fallbacks: [
    ['5% é ㎏', { fallbacks: '% > \\ percent; é > x; ㎏ > x' }, '5-percent-e-kg'],
    ['a 👍🏽', { fallbacks: { '👍🏽': 'ok' } }, 'a-ok'],
    ['a 🎉', { fallbacks: { '🎉': 'ok' }, emoji: 'name' }, 'a-party-popper'],
    ['a\u0378', { fallbacks: [[/./u, 'b']], unknown: 'strict' }, 'ab'],
  ],
  symbols: [
    ['c++11 a+b ++i a+++b', {}, 'c-plus-plus-11-a-b-i-a-b'],
    ['F# issue#1 a#b 使用C#', {}, 'f-sharp-issue-1-a-b-shi-yong-c-sharp'],
    ['Ｃ＋＋ ＆ Ｃ＃', {}, 'c-plus-plus-and-c-sharp'],
    ['e\u0301 e\u0301#', {}, 'e-e-sharp'],
    ['a & b', { locale: 'xx' }, 'a-b'],
    ['a & b', { case: 'upper' }, 'A-AND-B'],
  ],
  emoji: [
    ['👨‍👩‍👧 🇩🇪', {}, 'family-man-woman-girl-flag-germany'],
    ['🏴󠁧󠁢󠁥󠁮󠁧󠁿', {}, 'flag-england'],
    ['👩🏽‍🚀', {}, 'woman-astronaut'],
    ['1️⃣ First', { emoji: 'name' }, '1-first'],
    ['🎉', { transliterate: false, maxLength: 7 }, 'party'],
  ],
  entities: [
    ['&#0;a&#xD800;b&#x110000;', {}, 'a-b'],
    ['?a=1&copy=2', { symbols: false }, 'a-1-copy-2'],
    ['&amp;lt;', { symbols: false }, 'lt'],
    ['&amp;lt;', { wordPattern: '\\S+', validChars: 'a-z&;' }, '&lt;'],
    ['o&#776;', { locale: 'de' }, 'oe'],
  ],
  decamelize: [
    [
      'fooBar utf8Decoder APIsList ÉtéÀParis',
      { decamelize: true },
      'foo-bar-utf8-decoder-apis-list-ete-a-paris',
    ],
  ],
  stopwords: [
    ['Über die Brücke', { stopwords: ['über', 'DIE'], locale: 'de' }, 'bruecke'],
    ['Über U\u0308bel', { stopwords: ['über'], transliterate: false, case: 'keep' }, 'Übel'],
    ['我们的书', { stopwords: ['我们'] }, 'de-shu'],
    ['the theme', { stopwords: ['the'], separator: '' }, 'theme'],
    ['party popper now', { stopwords: ['🎉', '', '__proto__'] }, 'party-popper-now'],
    ['the quick fox', { stopwords: ['the'], maxLength: 9 }, 'quick-fox'],
  ],
  wordPattern: [
    ['Привет мир', { wordPattern: '[A-Z]\\w+' }, 'privet'],
    ['v1.2 is_out!', { wordPattern: /[\w.]+/ }, 'v1.2-is_out'],
    ['a--b', { wordPattern: /\S*/ }, 'a-b'],
    ['Мир мир', { wordPattern: '\\p{Lu}\\p{L}+', transliterate: false }, 'мир'],
  ],
  maxLength: [
    ['aaa bbb', { maxLength: 0 }, ''],
    ['aaa bbb', { maxLength: Infinity }, 'aaa-bbb'],
    ['aaa bbb', { maxLength: 9, separator: '%20' }, 'aaa%20bbb'],
    ['aaa bbb', { maxLength: 6, separator: '%20', truncate: 'char' }, 'aaa'],
    ['aaa bbb', { maxLength: 7, separator: '%20', truncate: 'char' }, 'aaa%20b'],
    ['aaa bbb c', { maxLength: 5, separator: '' }, 'aaa'],
    ['𐐷𐐷', { maxLength: 3, transliterate: false }, '𐐷'],
    ['हिन्दी', { maxLength: 3, transliterate: false }, 'हि'],
  ],
  unknown: [
    ['a\u0378b', { unknown: 'replace' }, 'a-b'],
    ['при\u0378вет', { unknown: 'replace', placeholder: 'X' }, 'prixvet'],
    ['a\u0378b\ud800', { unknown: 'preserve' }, 'a\u0378b'],
    ['5 € 🎉', { unknown: 'strict' }, '5'],
  ],
  'before and after': [
    ['a', { before: () => '&eacute;' }, 'e'],
    ['a b c', { after: (words) => ['', ...words.reverse()], maxLength: 3 }, 'c-b'],
    ['', { after: (words) => (words.length > 0 ? words : ['untitled']) }, 'untitled'],
  ],
}

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('%j with %j', (text, options, expected) => {
    expect(slugify(text, options)).toBe(expected)
  })
})

test('a callback may itself make slugs', () => {
  const dictionary = { language: 'zh', read: (word) => slugify(`(${word.length} Ü)`, { separator: ' ' }) }
  const options = {
    dictionaries: [dictionary],
    before: (text) => `${slugify('Ä b')} ${text}`,
    after: (words) => [...words, slugify('C')],
  }
  expect(slugify('x 世界 y', options)).toBe('a-b-x-2-u-y-c')
})

test('what a dictionary gives is fitted to the alphabet', () => {
  expect(slugify('世界', { dictionaries: [{ language: 'zh', read: () => 'é/\u0378 b' }] })).toBe('e-b')
})

test('a change to the options is seen by the next call, and not by a compiled function', () => {
  const options = { separator: '_', stopwords: ['a'], replacements: [['b', 'x']], fallbacks: new Map() }
  const compiled = createSlugify(options)
  const slugs = [
    () => Object.assign(options, { separator: '.' }),
    () => options.stopwords.pop(),
    () => options.replacements[0].splice(1, 1, 'y'),
    () => options.fallbacks.set('€', 'e'),
    () => delete options.separator,
  ].map((change) => change() && slugify('a b c €', options))
  expect(slugs).toEqual(['x.c', 'a.x.c', 'a.y.c', 'a.y.c.e', 'a-y-c-e'])
  expect(compiled('a b c €')).toBe('x_c')
  expect(compiled('🎉')).toBe('party_popper')
})

test('inherited options count, and undefined ones do not', () => {
  expect(slugify('a b', Object.create({ separator: '_' }))).toBe('a_b')
  expect(slugify('a b', { separator: undefined })).toBe('a-b')
})

test('slugify can be passed to map, and slugifyAll takes any iterable', () => {
  expect(['A b', 'C d'].map(slugify)).toEqual(['a-b', 'c-d'])
  expect(['A b', 'C d'].map(createSlugify({ separator: '_' }))).toEqual(['a_b', 'c_d'])
  expect(slugifyAll(new Set(['A b', '']).values(), { separator: '_' })).toEqual(['a_b', ''])
})

test('slugifyInto counts bytes, and writes all or nothing', () => {
  const bytes = new Uint8Array(8)
  expect(failureOf(() => slugifyInto('Мир', bytes.subarray(0, 5), { transliterate: false })).message).toMatch(
    /needs 6 bytes/,
  )
  expect([...bytes]).toEqual([0, 0, 0, 0, 0, 0, 0, 0])
  expect(slugifyInto('Мир', bytes.subarray(1, 7), { transliterate: false })).toBe(6)
  expect(Buffer.from(bytes).toString()).toBe('\0мир\0')
})
