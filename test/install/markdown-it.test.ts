// Follows the manual's recipe for VitePress and markdown-it, with the files that it shows.
import { join } from 'node:path'
import { expect } from 'vitest'
import { page as pageOf } from '../../packages/site/test/content.ts'
import { browserTest, openPage, serve } from '../support/browser.ts'
import { expectHeadingInView } from '../support/bundled-example.ts'
import { writeFiles } from '../support/project.ts'
import { fromManual, installed } from './example.ts'
import { run } from './user-project.ts'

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

/** Each of `ids` is an old id of the renamed page, and the id that the address ends in. */
async function expectOldAddresses(out, ids) {
  expect(read(`${out}/manual.html`)).toMatch(/<h2 id="grosse-and-form"/)
  const origin = await serve(join(dir, out))
  const { page, errors } = await openPage({ viewport: { width: 900, height: 240 } })
  for (const [old, today] of [
    ['/guide.html#limits', '/faq.html#limits'],
    ['/manual.html#limits', '/faq.html#limits'],
    ...Object.entries(ids).map(([old, today]) => [`/guide.html#${old}`, `/manual.html#${today}`]),
  ]) {
    await page.goto(origin + old, { waitUntil: 'commit' })
    await expectHeadingInView(page, origin + today)
    await page.waitForLoadState('networkidle')
  }
  expect(errors).toEqual([])
}

browserTest('VitePress gets our ids, and keeps those that it had and the URLs of what moves', async () => {
  const build = () => publish('.vitepress/dist', 'node_modules/.bin/vitepress', 'build')
  await build()
  write({ ...fromManual('frameworks.md', '.vitepress/config.mjs'), ...EDITS })
  await build()
  // Vue would drop an added anchor, so a script leads on to today's id.
  await expectOldAddresses('.vitepress/dist', { setup: 'set-up', 'große-form': 'grosse-and-form' })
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
  write({ ...fromManual('frameworks.md', 'markdown.mjs'), ...EDITS })
  await publish('dist', 'build.mjs')
  await expectOldAddresses('dist', { setup: 'setup', 'gr-e-form': 'gr-e-form' })
  expect(read('dist/manual.html')).toMatch(/<h2 id="grosse-and-form"[^>]*><[^>]*id="gr-e-form"/)
})
