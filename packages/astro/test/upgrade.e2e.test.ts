import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, makeAstroProject, runAstro, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, contentConfig, entryPage, inBlog, ourGlob, prose } from './sites.ts'

/** Version 0.1.0 wrote it for the site below, after `Alt.md` had become `Über uns.md`. */
const FIRST_FORMAT = readFileSync(new URL('fixtures/lock-1.json', import.meta.url), 'utf8')

const SITE = {
  ...astroConfig({ options: "{ lock: 'frozen' }" }),
  ...contentConfig({
    blog: ourGlob('./src/content/blog'),
    notes: "astroGlob({ pattern: '*.md', base: './notes' })",
  }),
  'src/pages/posts/[...id].astro': entryPage('blog'),
  'src/pages/n/[id].astro': entryPage('notes'),
  'src/pages/index.astro': '<h1>Home</h1>',
  'notes/a.md': '## A',
  ...inBlog({ 'Über uns.md': `## Größe\n\n${prose('size')}` }),
}

test('a frozen lock of format 1 passes, though it lacks the pages that only a build finds', async () => {
  const root = makeAstroProject({ ...SITE, 'permaslug.lock.json': FIRST_FORMAT })
  await runAstro(root, 'sync')
  expect(await runCommand(root, 'check', '--frozen')).toMatchObject({ code: 0, problems: [] })
  const { code, problems, log, html } = await build(root)
  expect([code, problems], log).toEqual([0, []])
  expect(html('posts/alt')).toContain('data-to="/posts/uber-uns/"')
  expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(FIRST_FORMAT)

  writeFiles(root, inBlog({ 'new.md': '' }))
  expect(await build(root)).toMatchObject({ code: 1, problems: ['permaslug.lock.json stale-lock'] })
})
