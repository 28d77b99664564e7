import { join } from 'node:path'
import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { buildExample } from '../../../test/support/build-example.ts'
import { expectHeadingInView, expectOldAddresses, overflowOf } from '../../../test/support/bundled-example.ts'

const example = await buildExample(join(import.meta.dirname, '..'))

browserTest('the list leads to every post, and each heading to itself', async () => {
  const origin = await serve(example.dist, { fallback: 'index.html' })
  const { page, errors } = await openPage({ viewport: { width: 360, height: 200 } })
  for (const { path, headings } of example.manifest.routes) {
    await page.goto(origin)
    await page.click(`article a[href="${path}"]`)
    for (const { id } of headings.slice(1)) {
      await page.click(`h2 a[href="#${id}"]`)
      await expectHeadingInView(page, `${origin}${path}#${id}`)
    }
    expect(await overflowOf(page), path).toBe(0)
  }
  expect(errors).toEqual([])
})

browserTest('old addresses land on the right heading', () =>
  expectOldAddresses(example, [
    ['/posts/cpp-notes#std-span-t', '/posts/c-plus-plus#std-span-t'],
    ['/posts/cpp-notes#garbage-collection', '/posts/c-sharp#garbage-collection'],
    ['/posts/cpp-notes#ownership', '/posts/c-plus-plus#who-frees-the-memory'],
    ['/posts/c-plus-plus#garbage-collection', '/posts/c-sharp#garbage-collection'],
  ]),
)
