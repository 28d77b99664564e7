import { slugify, transliterate } from '@permaslug/core'
import { expect, test } from 'vitest'
import cases from './fixtures/slugs.json'

test.each(cases)('$text with $options', ({ text, options, call, expected, throws }) => {
  const run = () => (call === 'transliterate' ? transliterate : slugify)(text, options)
  if (throws) expect(run).toThrow(expect.objectContaining(throws))
  else expect(run()).toBe(expected)
})
