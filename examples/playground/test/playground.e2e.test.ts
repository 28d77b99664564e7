import { join } from 'node:path'
import { slugify } from '@permaslug/core'
import { beforeAll, expect } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { runBuild } from '../../../test/support/build-example.ts'
import { overflowOf } from '../../../test/support/bundled-example.ts'

const dir = join(import.meta.dirname, '..')
beforeAll(() => runBuild(dir))

async function open(options) {
  const { page, errors } = await openPage(options)
  await page.goto(`${await serve(dir)}/dist/`)
  await page.locator('li').first().waitFor()
  return { page, errors, texts: (selector) => page.locator(selector).allTextContents() }
}

browserTest('it can be worked by keyboard alone', async () => {
  const { page, errors, texts } = await open()
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await press('Tab', 'Tab', 'ControlOrMeta+a')
  await page.keyboard.type('Größe & C++')
  expect(await texts('dd')).toEqual(['grosse-and-c-plus-plus', 'größe--c', 'groesse-and-c'])
  await press('Tab', 'Tab', 'd', 'e', 'Enter', 'Tab', '_')
  expect(await texts('.ours')).toEqual(['groesse_und_c_plus_plus'])
  expect(await texts('#call')).toEqual(['slugify(text, { locale: "de", separator: "_" })'])

  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'ArrowDown')
  expect((await texts('.ours')).slice(0, 4)).toEqual(['ueber_uns', 'install', 'example', 'example_1'])
  await press('ArrowUp')
  expect(await texts('li p')).toEqual(['Größe & C++'])
  expect(errors).toEqual([])
})

browserTest('it shows what is wrong with an option or a document, and markup stays text', async () => {
  const { page, errors, texts } = await open()
  await page.getByLabel('Source').fill('<img src=x onerror=alert(1)>')
  expect(await texts('li p')).toEqual(['<img src=x onerror=alert(1)>'])
  await page.getByLabel('Maximum length').fill('-1')
  expect(await texts('[role=status]')).toEqual([expect.stringContaining('`maxLength` must be')])
  await page.getByLabel('Maximum length').fill('')

  await page.getByLabel('Markdown').check()
  await page.getByLabel('Source').fill('---\nlang: de\n---\n# Ä\n# B {#x}\n# C {#x}')
  expect((await texts('.ours'))[0]).toBe('ae')
  expect(await texts('[role=status]')).toEqual([expect.stringMatching(/3 anchors\nLine 6/)])
  expect(errors).toEqual([])
})

browserTest('it fits a phone, and lays out right-to-left text', async () => {
  const { page, errors, texts } = await open({ viewport: { width: 320, height: 640 } })
  await page.getByLabel('Source').fill(`שלום עולם!\n${'long'.repeat(50)}`)
  const directions = await page
    .locator('li p')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).direction))
  expect(directions).toEqual(['rtl', 'ltr'])
  expect((await texts('.ours'))[0]).toBe(slugify('שלום עולם!'))
  await page.getByText('Options').click()
  await page.getByLabel('Transliterate').uncheck()
  expect((await texts('.ours'))[0]).toBe('שלום-עולם')
  expect(await overflowOf(page)).toBe(0)
  expect(errors).toEqual([])
})
