// The examples that are no workspaces, installed from the tarball. They have the same pages and the same past.
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { afterAll, beforeAll, beforeEach, expect, inject } from 'vitest'
import { openPage } from '../support/browser.ts'
import { expectHeadingInView } from '../support/bundled-example.ts'
import { writeFiles } from '../support/project.ts'
import { npm } from './user-project.ts'

const INSTALLED = ['node_modules', 'package.json', 'package-lock.json']

/** A folder with these packages and Permaslug, for all the tests of a file. Each test starts from `lay`. */
export function installed(lay, ...packages) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'permaslug-install-')))
  const read = (name) => readFileSync(join(dir, name), 'utf8')
  beforeAll(() => {
    lay(dir)
    npm(process.execPath, dir, 'install', ...packages, `permaslug@file:${inject('tarball')}`)
  })
  beforeEach(() => {
    for (const name of readdirSync(dir))
      if (!INSTALLED.includes(name)) rmSync(join(dir, name), { recursive: true })
    lay(dir)
  })
  afterAll(() => rmSync(dir, { recursive: true, force: true }))
  return {
    dir,
    read,
    write: (files) => writeFiles(dir, files),
    replace(name, before, after) {
      expect(read(name)).toContain(before)
      writeFiles(dir, { [name]: read(name).replace(before, after) })
    },
  }
}

export function installedExample(name, ...packages) {
  const source = join(import.meta.dirname, '../../examples', name)
  const filter = (file) => !/^(?:node_modules|package-lock\.json|out|build|\..*)$/.test(basename(file))
  return installed((dir) => cpSync(source, dir, { recursive: true, filter }), ...packages)
}

const manualPage = (name) => readFileSync(join(import.meta.dirname, '../../docs', name), 'utf8')

/** A file as a page of the manual shows it, for `write`. */
export const fromManual = (page, name) => ({
  [name]: manualPage(page).split(`// ${name}\n`)[1].split('```')[0],
})

/** The lock as it would be had the site always been below `/notes`. */
export const belowNotes = (lock) => lock.replaceAll('"/', '"/notes/').replace('"/notes/"', '"/notes"')

/** Follows the home page's links to files, then opens old addresses. `site` is the URL that the routes are below. */
export async function expectReadersToLand(site, slash = '') {
  const { page, errors } = await openPage({ viewport: { width: 900, height: 160 } })
  const expectAt = async (path) => {
    await expectHeadingInView(page, site + path.replace('#', `${slash}#`))
    await page.waitForLoadState('networkidle')
  }
  for (const [text, path] of [
    ['the size of the loaf', '/broetchen#groesse-und-form'],
    ['recipes have a type', '/sourdough#recipe-flour-in-v1-2'],
  ]) {
    await page.goto(`${site}/`, { waitUntil: 'networkidle' })
    await page.getByText(text).click()
    await expectAt(path)
  }
  for (const [old, today] of [
    ['/bread#folding', '/sourdough#folding'],
    ['/bread#storing-a-loaf', '/questions#storing-a-loaf'],
    ['/sourdough#storing-a-loaf', '/questions#storing-a-loaf'],
    ['/bread#hydration', '/sourdough#hydration'],
  ]) {
    await page.goto(site + old, { waitUntil: 'commit' })
    await expectAt(today)
  }
  expect(await page.locator('h2:has(#hydration)').getAttribute('id')).toBe('how-much-water')
  expect(errors).toEqual([])
}
