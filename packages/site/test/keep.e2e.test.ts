import { expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { builtHistory, filesIn, html, THEMES } from './built.ts'
import { after, before, hydrated } from './moved-site.ts'

for (const [name, theme] of Object.entries({ plain: THEMES.minified, hydrated })) {
  browserTest(`old URLs land on their sections in a ${name} page`, async () => {
    const site = builtHistory()
    await site.keep(before(theme))
    await site.keep(after(theme))
    const [origin, { page, errors }] = [await serve(site.out), await openPage()]
    for (const [url, text] of [
      ['/old/?q=1#install', 'Set up'],
      ['/new/#install', 'Set up'],
      ['/faq#proxy', 'Proxy'],
    ]) {
      await page.goto('about:blank')
      await page.goto(origin + url, { waitUntil: 'commit' })
      await expect
        .poll(
          () =>
            page
              .evaluate(() => document.querySelector(':target')?.closest('h2')?.textContent)
              .catch(() => {}),
          { timeout: 30_000 },
        )
        .toBe(text)
      expect(new URL(page.url()).search).toBe(new URL(origin + url).search)
    }
    expect(await page.locator('[data-permaslug-keep]').count()).toBe(name === 'plain' ? 1 : 0)
    expect(errors).toEqual([])
  })
}

const FORWARDS = {
  'drops the anchor': '<head><title>Moved</title><meta http-equiv="refresh" content="0; url=/new/"></head>',
  'passes it on by script':
    '<head><script>location.href = "/new/" + location.hash</script><meta http-equiv="refresh" content="0; url=/new/"></head>',
}

for (const [name, forward] of Object.entries(FORWARDS)) {
  browserTest(`old anchors land through a generator's own redirect page that ${name}`, async () => {
    const site = builtHistory()
    await site.keep({
      'index.html': html('Home', { Hi: 0 }),
      'old/index.html': html('A', { One: 1, Two: 2, Three: 3 }),
    })
    const pages = {
      'index.html': html('Home', { Hi: 0, Three: 3 }),
      'new/index.html': html('A', { One: 1, Second: 2 }),
    }
    await site.keep({ ...pages, 'old/index.html': forward, 'never/index.html': forward })
    const first = filesIn(site.out)
    await site.keep()
    expect(filesIn(site.out)).toEqual(first)
    expect(site.read('never/index.html')).toBe(forward)
    const [origin, { page, errors }] = [await serve(site.out), await openPage()]
    for (const [old, today] of [
      ['', '/new/'],
      ['#one', '/new/#one'],
      ['#two', '/new/#two'],
      ['#three', '/#three'],
    ]) {
      await page.goto(`${origin}/old/${old}`, { waitUntil: 'commit' })
      await expect.poll(() => page.url(), { timeout: 30_000 }).toBe(origin + today)
      await page.locator(old ? ':target' : 'h1').waitFor({ state: 'attached' })
    }
    expect(errors).toEqual([])
  })
}
