import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { builtHistory, THEMES } from './built.ts'
import { SHARED } from './translated-site.ts'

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
