import { resolve } from 'node:path'
import { defineConfig } from 'tsdown'
import { base, standIns } from '../../tsdown.base.ts'

/** What the light build takes from `src/lite` in the place of a library or a file of ours. */
const STAND_INS = {
  'any-ascii': 'base-mapping.ts',
  'entities/decode': 'entities.ts',
  'github-slugger': 'github-slugger.ts',
  '@sindresorhus/slugify': 'sindresorhus.ts',
  './src/frontmatter/frontmatter.ts': 'frontmatter.ts',
  './src/options/nearest.ts': 'nearest.ts',
  './src/romanize/select.ts': 'select.ts',
  './src/slug/fast-table.ts': 'fast-table.ts',
  './src/unicode/category-table.ts': 'category-table.ts',
  './src/unicode/emoji.ts': 'emoji.ts',
}

const inLite = Object.entries(STAND_INS).map(([full, lite]) => [full, resolve('src/lite', lite)])

export default defineConfig([
  {
    ...base,
    entry: {
      index: 'src/index.ts',
      errors: 'src/errors.ts',
      node: 'src/node/index.ts',
      'batch-worker': 'src/node/batch-worker.ts',
      presets: 'src/presets.ts',
      ja: 'src/ja.ts',
      zh: 'src/zh.ts',
      content: 'src/content/index.ts',
    },
  },
  {
    ...base,
    entry: { lite: 'src/lite/index.ts', 'lite-content': 'src/content/index.ts' },
    // Both builds throw the one `PermaslugError`, so that `instanceof` holds.
    plugins: [standIns({ ...Object.fromEntries(inLite), './src/errors.ts': './errors.js' })],
  },
])
