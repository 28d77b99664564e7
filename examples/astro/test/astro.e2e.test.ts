import { join } from 'node:path'
import { expect } from 'vitest'
import { build, copyExample } from '../../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'

const EXAMPLE = new URL('..', import.meta.url)

browserTest('links and old URLs land on the right heading', async () => {
  const root = copyExample(EXAMPLE)
  await build(root)
  const origin = await serve(join(root, 'dist'))
  const { page, errors } = await openPage()
  const expectAt = async (url, heading) => {
    await page.waitForURL(origin + url)
    expect(await page.locator(':is(h2:target, h2:has(:target))').textContent()).toBe(`${heading}#`)
  }

  await page.goto(origin)
  await page.getByRole('link', { name: 'Crème brûlée, v1.2' }).click()
  await page.getByRole('link', { name: 'les cuillères' }).click()
  await expectAt('/blog/ueber-groesse-und-mass/#loeffelgroessen', 'Löffelgrößen')
  await page.locator('nav').getByRole('link', { name: 'Wiegen statt schätzen #wiegen' }).click()
  await expectAt('/blog/ueber-groesse-und-mass/#wiegen-statt-schaetzen', 'Wiegen statt schätzen')

  await page.goto(`${origin}/blog/gewichte/#loeffelgroessen`, { waitUntil: 'commit' })
  await expectAt('/blog/ueber-groesse-und-mass/#loeffelgroessen', 'Löffelgrößen')
  await page.goto(`${origin}/blog/c-plus-plus-in-the-kitchen/#salt-by-the-pinch`, { waitUntil: 'commit' })
  await expectAt('/blog/salt-and-pepper-to-taste/#salt-by-the-pinch', 'Salt by the pinch')
  await page.goto(`${origin}/blog/c-plus-plus-in-the-kitchen/#baking-time`)
  await expectAt('/blog/c-plus-plus-in-the-kitchen/#baking-time', 'The oven does not scale')
  expect(errors).toEqual([])
})
