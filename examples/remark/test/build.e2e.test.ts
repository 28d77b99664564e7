import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { build } from './build.ts'

browserTest('old URLs land on their headings', async () => {
  const [origin, { page, errors }] = await Promise.all([serve(build()), openPage()])
  await page.goto(`${origin}/guide/kettles/#temperature`, { waitUntil: 'commit' })
  await page.locator('h2#how-hot > :target').waitFor({ state: 'attached' })
  await page.goto(`${origin}/guide/water-and-heat/#warming-the-pot`, { waitUntil: 'commit' })
  await page.waitForURL(`${origin}/guide/steeping/#warming-the-pot`)
  expect(errors).toEqual([])
})
