import { expect, test } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { builtHistory, THEMES } from './built.ts'
import { markdown, SHARED, translate } from './translated-site.ts'

browserTest("after `keep`, a translation answers to the original's ids", async () => {
  const site = builtHistory(SHARED)
  await site.keep({
    'en/guide.html': THEMES.main(
      '<h1>Guide</h1><h2 id="install">Install</h2><pre>npm install kettle</pre><h2 id="new">New</h2><pre>kettle --new</pre><h2 id="run">Run</h2><pre>npx kettle boil --litres 2</pre>',
    ),
    'de/guide.html': THEMES.main(
      '<h1>Anleitung</h1><h2 id="einrichten">Einrichten</h2><pre>npm install kettle</pre><h2 id="starten">Starten</h2><pre>npx kettle boil --litres 2</pre>',
    ),
  })
  const [origin, { page }] = [await serve(site.out), await openPage()]
  const landings = {}
  for (const id of ['install', 'run', 'new']) {
    await page.goto(`${origin}/de/guide.html#${id}`)
    landings[id] = await page.evaluate(() => document.querySelector(':target')?.closest('h2').textContent)
  }
  expect(landings).toEqual({ install: 'Einrichten', run: 'Starten', new: undefined })
})

test('the headings of a huge page are paired in pieces', async () => {
  const numbers = Array.from({ length: 400 }, (_, n) => n)
  const sections = (list, word) => markdown(...list.map((n) => `## ${word}\n\n\`option${n}\``))
  const kept = numbers.filter((n) => n % 50 !== 7)
  const ids = await translate(sections(numbers, 'Option'), sections(kept, 'Wahl'))
  expect(ids.map((id) => id.split(' ')[0])).toEqual(kept.map((n) => (n ? `option-${n}` : 'option')))
})

test('the headings of a huge page that has no landmarks are paired only if the outlines are equal', async () => {
  const shared = async (count) =>
    (await translate('## One\n'.repeat(310), '## Eins\n'.repeat(count))).filter((id) => id.startsWith('one'))
  expect([(await shared(310)).length, (await shared(309)).length]).toEqual([310, 0])
})
