import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { build, copyExample, hrefs } from '../../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'

const EXAMPLE = new URL('..', import.meta.url)

test('headings, their links and the table of contents have the ids that the command gives', async () => {
  const root = copyExample(EXAMPLE)
  const { code, log, problems, html } = await build(root)
  expect([code, problems], log).toEqual([0, []])
  const site = await loadSite({ root: fileURLToPath(EXAMPLE), lock: 'frozen' })
  expect(site.problems).toEqual([])
  expect(site.manifest.routes).toHaveLength(8)
  for (const { path, headings } of site.manifest.routes) {
    const page = html(path)
    const ids = headings.map(({ id }) => id)
    expect(hrefs(/<starlight-toc.*?<\/starlight-toc>/s.exec(page)[0])).toEqual(
      ['_top', ...ids].map((id) => `#${id}`),
    )
    const linked = page.matchAll(/<h2 id="([^"]*)">.*?<\/h2><a class="sl-anchor-link" href="#\1"/g)
    expect([...linked].map(([, id]) => id)).toEqual(ids)
  }
  expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(
    readFileSync(new URL('permaslug.lock.json', EXAMPLE), 'utf8'),
  )
})

browserTest('links and old URLs land on the right heading', async () => {
  const root = copyExample(EXAMPLE)
  await build(root)
  const origin = await serve(join(root, 'dist'))
  const { page, errors } = await openPage()
  const expectAt = async (url, heading) => {
    await page.waitForURL(origin + url)
    expect(await page.locator(':is(h2:target, h2:has(:target))').textContent()).toBe(heading)
  }

  await page.goto(origin)
  await page.locator('main').getByRole('link', { name: 'Brakes', exact: true }).click()
  await expectAt('/guides/brakes-disc-v2-0/#worn-pads', 'Worn pads')
  await page.goto(`${origin}/de/guides/punctures/#schlaeuche-flicken`, { waitUntil: 'commit' })
  await expectAt('/de/guides/flat-tyres/#schlaeuche-flicken', 'Schläuche flicken')
  await page.goto(`${origin}/guides/brakes-disc-v2-0/#oiling-the-chain`, { waitUntil: 'commit' })
  await expectAt('/guides/chain-and-gears/#oiling-the-chain', 'Oiling the chain')
  await page.goto(`${origin}/guides/brakes-disc-v2-0/#noise`)
  await expectAt('/guides/brakes-disc-v2-0/#noise', 'Why do they squeal?')
  expect(errors).toEqual([])
})
