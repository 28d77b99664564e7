import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { glob } from 'tinyglobby'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { history, load, page, summaryOf } from './content.ts'

const NAMES = ['a.md', '_b.md', 'c/d.md', 'c/_e.md', '_f/g.md', 'drafts/h.md', 'c/drafts/i/j.md', 'k.mdx']
const FILES = Object.fromEntries(NAMES.map((name) => [name, '']))

test.each([
  [['**/[!_]*.md']],
  [['**/[^_]*.{md,mdx}']],
  [['./**/*.md', '!./c']],
  [['**/*.md', '!drafts/']],
  [['!**/drafts', '**/*.md']],
  [['**/*.md', '!**/_*']],
  [['!(c|drafts)/*.md', '*.mdx']],
])("%j selects what Astro's loader selects", async (include) => {
  const root = makeProject(inContent(FILES))
  const { manifest } = await loadSite({ root, include, exclude: [] })
  const theirs = await glob(include, { cwd: join(root, 'content'), expandDirectories: false })
  expect(manifest.routes.map(({ file }) => file).sort()).toEqual(
    theirs.map((name) => `content/${name}`).sort(),
  )
})

test.each([{ include: '!drafts/' }, { exclude: ['**/_*', './drafts/'] }])(
  '%j leaves out a folder',
  async (options) => {
    const { paths } = summaryOf(await load(FILES, options))
    expect(Object.keys(paths).sort()).toEqual(['a.md', 'c/d.md', 'c/drafts/i/j.md', 'k.mdx'])
  },
)

test('when most pages vanish, one warning names the likely cause, and their URLs are kept', async () => {
  const project = history()
  const files = Object.fromEntries([...'abcde'].map((name) => [`${name}.md`, page({ [name]: name })]))
  await project.publish(files)
  const { site } = await project.publish({}, { include: 'a.md' })
  expect(site.problems).toMatchObject([
    { rule: 'removed-page', message: expect.stringMatching(/^4 of 5 .*`content\/b.md`.*`include`/) },
  ])
  const back = await project.publish({ 'b.md': null, 'moved.md': files['b.md'] })
  expect([back.redirects, back.rules]).toEqual([{ '/b': '/moved' }, []])
  const gone = await project.publish({ 'a.md': null, 'c.md': null, 'd.md': null })
  expect(gone.site.problems).toMatchObject([{ message: expect.stringContaining('files are gone') }])
})
