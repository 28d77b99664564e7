import { expect } from 'vitest'
import { openPage, serve } from './browser.ts'

/** A window so low that a heading is in it only if the page has scrolled there. */
const LOW_WINDOW = { viewport: { width: 900, height: 160 } }

export async function expectHeadingInView(page, url) {
  await page.waitForURL(new URL(url).href)
  const heading = page.locator(`[id="${decodeURIComponent(new URL(url).hash.slice(1))}"]`)
  await expect
    .poll(
      () =>
        heading.evaluate((element) => {
          const { top } = element.getBoundingClientRect()
          return top >= -1 && top < innerHeight
        }),
      { timeout: 10_000, message: url },
    )
    .toBe(true)
}

export async function expectOldAddresses({ dist }, pairs) {
  const origin = await serve(dist, { fallback: 'index.html' })
  const { page, errors } = await openPage(LOW_WINDOW)
  for (const [old, today] of pairs) {
    await page.goto(origin + old, { waitUntil: 'commit' })
    await expectHeadingInView(page, origin + today)
  }
  expect(errors).toEqual([])
}

export function overflowOf(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
}
