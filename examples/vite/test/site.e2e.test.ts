import { join } from 'node:path'
import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { buildExample } from '../../../test/support/build-example.ts'
import { expectHeadingInView, expectOldAddresses, overflowOf } from '../../../test/support/bundled-example.ts'

const example = await buildExample(join(import.meta.dirname, '..'))

browserTest('the menu leads to every page and section', async () => {
  const origin = await serve(example.dist, { fallback: 'index.html' })
  const { page, errors } = await openPage({ viewport: { width: 360, height: 200 } })
  await page.goto(origin)
  await page.getByText('the size of the cup').click()
  await expectHeadingInView(page, `${origin}/de/gruener-tee-fuer-anfaenger#groesse-der-tasse`)
  await page.goBack()
  await page.locator('h1#leaves-water-patience').waitFor()

  for (const { path, headings } of example.manifest.routes) {
    await page.click(`nav a[href="${path}"]`)
    await page.locator(`h1[id="${headings[0].id}"]`).waitFor()
    expect(await overflowOf(page), path).toBe(0)
    for (const { id } of headings.slice(1)) {
      await page.click(`nav a[href="#${id}"]`)
      await expectHeadingInView(page, `${origin}${path}#${id}`)
    }
  }
  expect(errors).toEqual([])
})

browserTest('old addresses land on the right heading', () =>
  expectOldAddresses(example, [
    ['/making-tea#a-second-infusion', '/brewing-and-steeping#a-second-infusion'],
    ['/making-tea#storing-leaves', '/q-and-a-whats-in-the-tin#storing-leaves'],
    ['/making-tea#water-temperature', '/brewing-and-steeping#how-hot-should-the-water-be'],
    ['/brewing-and-steeping#storing-leaves', '/q-and-a-whats-in-the-tin#storing-leaves'],
  ]),
)
