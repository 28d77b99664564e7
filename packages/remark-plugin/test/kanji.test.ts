import { expect, test } from 'vitest'
import { processor } from './render.ts'

const rulesOf = (markdown, slug) =>
  processor({ slug })
    .processSync(markdown)
    .messages.map(({ ruleId }) => ruleId)

test('with no site, a Japanese page is told that its kanji need the dictionary', () => {
  const page = (lang) => `---\nlang: ${lang}\n---\n## 設定\n## 概要`
  expect([rulesOf(page('ja')), rulesOf('## 設定', { locale: 'ja' })]).toEqual([
    ['missing-dictionary'],
    ['missing-dictionary'],
  ])
  expect([
    rulesOf(page('zh')),
    rulesOf(page('ja'), { transliterate: false }),
    rulesOf(page('ja'), 'github'),
  ]).toEqual([[], [], []])
})
