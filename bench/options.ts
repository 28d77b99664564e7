import { createSlugify, type SlugOptions, slugify } from '@permaslug/core'
import { race } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

/** Functions, so that each call gets a new object, as it does from a literal. */
const OPTIONS: (() => SlugOptions)[] = [
  () => ({}),
  () => ({ locale: 'de' }),
  () => ({ separator: '_', case: 'keep', maxLength: 60 }),
  () => ({ separator: '' }),
  () => ({ transliterate: false }),
  () => ({ validChars: 'a-z0-9.' }),
  () => ({ replacements: { '€': 'euro', '%': 'percent' } }),
  () => ({ fallbacks: '€ > euro' }),
  () => ({ decamelize: true }),
  () => ({ stopwords: ['a', 'of', 'the'] }),
]

export const options: Section = {
  name: 'options',
  title: 'Options',
  run(corpus) {
    const texts = corpus.get('en') ?? [...corpus.values()].flat()
    const rows = OPTIONS.map((literal) => {
      const contenders = {
        compiled: createSlugify(literal()),
        fresh: (text: string) => slugify(text, literal()),
      }
      const { compiled, fresh } = race(contenders, texts)
      return [
        `\`${String(literal).slice('() => ('.length, -1)}\``,
        whole(compiled),
        whole(fresh),
        ratio(fresh / compiled),
      ]
    })
    return { markdown: table(['Options', 'Compiled, ns', 'Literal, ns', 'Literal ÷ compiled'], rows) }
  },
}
