import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { builtHistory } from './built.ts'
import { MEMBERS, pump, reference } from './reference.ts'

/** The page's path, and the text from the target of its URL on. */
function landing() {
  const target = document.querySelector(':target')
  if (!target?.checkVisibility()) return undefined
  const range = new Range()
  range.setStartBefore(target)
  range.setEndAfter(document.body)
  return `${location.pathname} ${range.toString().slice(0, 40)}`
}

browserTest('old anchors land on their entries, in the markup of each generator', async () => {
  const pagesWith = (prefix) =>
    Object.fromEntries(
      Object.entries(MEMBERS).map(([name, member]) => [`${name}.html`, pump(member, prefix)]),
    )
  const flow = MEMBERS.term('pump.flow', 'flow', 'flow')
  const site = builtHistory()
  await site.keep({ ...pagesWith('m'), 'a.html': reference('A', flow), 'b.html': reference('B') })
  await site.keep({ ...pagesWith('x'), 'a.html': reference('A'), 'b.html': reference('B', flow) })

  const [origin, { page, errors }] = [await serve(site.out), await openPage()]
  const cases = Object.keys(MEMBERS).map((name) => [
    `/${name}.html#m2`,
    new RegExp(`^/${name}.html .{0,20}stop`),
  ])
  for (const [url, place] of [...cases, ['/a.html#pump.flow', /^\/b.html flow/]]) {
    await page.goto(origin + url, { waitUntil: 'commit' })
    await expect.poll(() => page.evaluate(landing).catch(() => {}), { timeout: 30_000 }).toMatch(place)
  }
  expect(errors).toEqual([])
})
