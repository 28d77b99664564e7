// Follows the manual's recipe for VitePress and markdown-it, with the files that it shows.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { page as pageOf } from '../../packages/site/test/content.ts'
import { browserTest, openPage, serve } from '../support/browser.ts'
import { expectHeadingInView } from '../support/bundled-example.ts'
import { writeFiles } from '../support/project.ts'
import { installed } from './example.ts'
import { run } from './user-project.ts'

const manual = readFileSync(join(import.meta.dirname, '../../docs/frameworks.md'), 'utf8')
const fromManual = (name) => ({ [name]: manual.split(`// ${name}\n`)[1].split('```')[0] })

const FILES = {
  'package.json': '{ "private": true }',
  'index.md': '# Home',
  'guide.md': pageOf({ '# Guide': 1, 'Größe & Form': 2, Setup: 3, Usage: 4, Limits: 5 }),
  'faq.md': pageOf({ '# FAQ': 6, Why: 7 }),
}
const EDITS = {
  'guide.md': null,
  'manual.md': pageOf({ '# Guide': 1, 'Größe & Form': 2, 'Set up': 3, Usage: 4 }),
  'faq.md': pageOf({ '# FAQ': 6, Why: 7, Limits: 5 }),
}
const { dir, read, write } = installed(
  (dir) => writeFiles(dir, FILES),
  'vitepress@1.6.4',
  'markdown-it@15.0.3',
  'markdown-it-anchor@10.1.0',
)

async function publish(out, ...command) {
  await run(dir, ...command)
  await run(dir, 'node_modules/.bin/permaslug', 'keep', out)
}

async function expectOldAddresses(out, oldId) {
  expect(read(`${out}/manual.html`)).toMatch(/<h2 id="grosse-and-form"/)
  const origin = await serve(join(dir, out))
  const { page, errors } = await openPage({ viewport: { width: 900, height: 240 } })
  for (const [old, today] of [
    ['/guide.html#setup', '/manual.html#setup'],
    ['/guide.html#limits', '/faq.html#limits'],
    ['/manual.html#limits', '/faq.html#limits'],
    [`/guide.html#${oldId}`, `/manual.html#${oldId}`],
  ]) {
    await page.goto(origin + old, { waitUntil: 'commit' })
    await expectHeadingInView(page, origin + today)
    await page.waitForLoadState('networkidle')
  }
  expect(await page.locator(`h2:has([id="${oldId}"]), [id="${oldId}"] + h2`).getAttribute('id')).toBe(
    'grosse-and-form',
  )
  expect(errors).toEqual([])
}

browserTest('VitePress gets our ids, and keeps those that it had and the URLs of what moves', async () => {
  const build = () => publish('.vitepress/dist', 'node_modules/.bin/vitepress', 'build')
  await build()
  write({ ...fromManual('.vitepress/config.mjs'), ...EDITS })
  await build()
  await expectOldAddresses('.vitepress/dist', 'große-form')
})

browserTest('so does markdown-it', async () => {
  write({
    'markdown.mjs': `
      import MarkdownIt from 'markdown-it'
      import anchor from 'markdown-it-anchor'
      export const markdown = new MarkdownIt().use(anchor, { slugify: (text) => text.toLowerCase().replace(/\\W+/g, '-') })`,
    'build.mjs': `
      import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
      import { markdown } from './markdown.mjs'
      rmSync('dist', { recursive: true, force: true })
      mkdirSync('dist')
      for (const file of globSync('*.md'))
        writeFileSync('dist/' + file.replace('.md', '.html'), '<!doctype html><meta charset="utf-8"><main>' + markdown.render(readFileSync(file, 'utf8')) + '</main>')`,
  })
  await publish('dist', 'build.mjs')
  write({ ...fromManual('markdown.mjs'), ...EDITS })
  await publish('dist', 'build.mjs')
  await expectOldAddresses('dist', 'gr-e-form')
})
