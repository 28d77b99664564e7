// Builds the site as GitHub Pages serves it, below a path. The build ends with `permaslug check --built`.
import { execSync } from 'node:child_process'
import { cpSync, globSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { slugify } from '@permaslug/core'
import axe from 'axe-core'
import { beforeAll, expect, test } from 'vitest'
import { env } from '../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../test/support/browser.ts'
import { overflowOf } from '../../test/support/bundled-example.ts'
import { makeProject } from '../../test/support/project.ts'

const dir = join(import.meta.dirname, '..')
const read = (name) => readFileSync(join(dir, name), 'utf8')
const CONTEXT = {
  DOCS_URL: 'https://example.com/manual',
  GITHUB_SERVER_URL: 'https://git.example.com',
  GITHUB_REPOSITORY: 'owner/name',
}
let log = ''

beforeAll(() => {
  const lock = read('permaslug.lock.json')
  // As if a page had once had another name.
  writeFileSync(join(dir, 'permaslug.lock.json'), lock.replace('"path":"/terms/"', '"path":"/words/"'))
  try {
    log = execSync('npm run build 2>&1', { cwd: dir, env: { ...env, ...CONTEXT }, encoding: 'utf8' })
  } catch (error) {
    throw new Error(error.stdout)
  } finally {
    writeFileSync(join(dir, 'permaslug.lock.json'), lock)
  }
})

async function open(path, options) {
  const root = makeProject()
  cpSync(join(dir, 'dist'), join(root, 'manual'), { recursive: true })
  const site = `${await serve(root)}/manual/`
  const { page, errors } = await openPage(options)
  await page.goto(site + path)
  return { page, errors, site }
}

async function openPlayground(form, options) {
  const { page, errors } = await open('playground/', options)
  await page.locator(`${form} li`).first().waitFor()
  return { page, errors, texts: (selector) => page.locator(`${form} ${selector}`).allTextContents() }
}

test('no link is dead, and the menu has every page of the manual', () => {
  expect(log).toMatch(/Checked \d+ pages: no problems/)
  const menu = read('dist/playground/index.html')
  for (const file of globSync('*.md', { cwd: join(dir, '../docs') }))
    expect(menu).toContain(`href="/manual/${file.replace('.md', '/')}"`)
})

test('a link to an example leads to the repository, and the API reference has our types', () => {
  expect(read('dist/index.html')).toContain('href="https://git.example.com/owner/name/blob/HEAD/examples"')
  expect(read('dist/api/permaslug.site/index.html')).toContain('id="keepbuilt"')
  expect(read('dist/api/permaslug/index.html')).toContain('maxLength')
})

browserTest('a page that the committed lock has under another name redirects', async () => {
  const { page, site } = await open('words/')
  await page.waitForURL(`${site}terms/`)
})

browserTest('search finds a page', async () => {
  const { page, errors, site } = await open('')
  await page.getByRole('button', { name: 'Search' }).click()
  await page.getByPlaceholder('Search').fill('nginx')
  await page.getByRole('dialog').getByRole('link', { name: 'Redirect on your host' }).first().click()
  await page.waitForURL(`${site}redirects/`)
  expect(errors).toEqual([])
})

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  browserTest(`axe finds no fault, and nothing overflows: ${colorScheme}, ${width} px`, async () => {
    const { page, site } = await open('', { colorScheme, viewport: { width, height: 800 } })
    for (const path of ['', 'playground/', 'set-ups/']) {
      await page.goto(site + path, { waitUntil: 'networkidle' })
      await page.evaluate(axe.source)
      const { violations } = await page.evaluate('axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21aa"] })')
      expect(violations.map(({ id, nodes }) => `${path} ${id} ${nodes[0].html}`)).toEqual([])
      expect(await overflowOf(page)).toBe(0)
    }
  })
}

browserTest('the playground follows old anchors through an edit', async () => {
  const { page, errors, texts } = await openPlayground('#anchor-form')
  expect(await texts('.move')).toEqual([
    '#ingredients → #ingredients',
    '#mixing → #make-the-dough',
    '#baking → #in-the-oven',
    '#our-old-shop → ',
  ])
  const [tea, rice] = [
    'Pour hot water on the leaves and wait.',
    'Wash the grains twice, then steam them slowly.',
  ]
  await page.getByLabel('as it was published').fill(`## Tea\n${tea}\n\n## Rice\n${rice}`)
  await page.getByLabel('after your edit').fill(`## 米饭\n${rice}\n\n## Чай\n${tea}`)
  expect(await texts('.move')).toEqual(['#tea → #chay', '#rice → #mi-fan'])
  expect(await texts('[role=status]')).toEqual(['This edit breaks 2 of 2 anchors. Permaslug saves 2.'])
  expect(errors).toEqual([])
})

browserTest('the slug form can be worked by keyboard alone', async () => {
  const { page, errors, texts } = await openPlayground('#slug-form')
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await page.getByLabel('Text, a slug').focus()
  await press('Tab', 'ControlOrMeta+a')
  await page.keyboard.type('Größe & C++')
  expect(await texts('dd')).toEqual(['grosse-and-c-plus-plus', 'größe--c', 'groesse-and-c'])
  await press('Tab', 'Enter', 'Tab', 'd', 'e', 'Enter', 'Tab', '_')
  expect(await texts('.ours')).toEqual(['groesse_und_c_plus_plus'])
  expect(await texts('#call')).toEqual(['slugify(text, { locale: "de", separator: "_" })'])

  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'ArrowDown')
  expect((await texts('.ours')).slice(0, 4)).toEqual(['ueber_uns', 'install', 'example', 'example_1'])
  await press('ArrowUp')
  expect(await texts('li p')).toEqual(['Größe & C++'])
  expect(errors).toEqual([])
})

browserTest(
  'the slug form shows what is wrong with an option or a document, and markup stays text',
  async () => {
    const { page, errors, texts } = await openPlayground('#slug-form')
    await page.getByLabel('Source', { exact: true }).fill('<img src=x onerror=alert(1)>')
    expect(await texts('li p')).toEqual(['<img src=x onerror=alert(1)>'])
    await page.getByText('Options', { exact: true }).click()
    await page.getByLabel('Maximum length').fill('-1')
    expect(await texts('[role=status]')).toEqual([expect.stringContaining('`maxLength` must be')])
    await page.getByLabel('Maximum length').fill('')

    await page.getByLabel('Markdown').check()
    await page.getByLabel('Source', { exact: true }).fill('---\nlang: de\n---\n# Ä\n# B {#x}\n# C {#x}')
    expect((await texts('.ours'))[0]).toBe('ae')
    expect(await texts('[role=status]')).toEqual([expect.stringMatching(/3 anchors\nLine 6/)])
    expect(errors).toEqual([])
  },
)

browserTest('the slug form fits a phone, and lays out right-to-left text', async () => {
  const { page, errors, texts } = await openPlayground('#slug-form', {
    viewport: { width: 320, height: 640 },
  })
  await page.getByLabel('Source', { exact: true }).fill(`שלום עולם!\n${'long'.repeat(50)}`)
  const directions = await page
    .locator('#slug-form li p')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).direction))
  expect(directions).toEqual(['rtl', 'ltr'])
  expect((await texts('.ours'))[0]).toBe(slugify('שלום עולם!'))
  await page.getByText('Options', { exact: true }).click()
  await page.getByLabel('Transliterate').uncheck()
  expect((await texts('.ours'))[0]).toBe('שלום-עולם')
  expect(await overflowOf(page)).toBe(0)
  expect(errors).toEqual([])
})
