import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const EXPORTS = {
  '.': [
    'PermaslugError',
    'createSlugger',
    'createSlugify',
    'createTransliterateStream',
    'slugify',
    'slugifyAll',
    'slugifyInto',
    'transliterate',
    'transliterateInto',
  ],
  './lite': ['PermaslugError', 'createSlugger', 'createSlugify', 'slugify', 'slugifyAll'],
  './node': ['slugifyAllAsync'],
  './presets': ['github', 'sindresorhus'],
  './ja': ['japanese'],
  './zh': ['chinese'],
}

test.each(Object.entries(EXPORTS))('the exports of %s', async (subpath, names) => {
  expect(Object.keys(await import(`@permaslug/core${subpath.slice(1)}`)).sort()).toEqual(names)
})

test('there is no other public entry', () => {
  const { exports } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))
  expect(Object.keys(exports).sort()).toEqual(
    [...Object.keys(EXPORTS), './content', './lite/content', './package.json'].sort(),
  )
})
