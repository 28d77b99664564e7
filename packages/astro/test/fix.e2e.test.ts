import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject, runAstro, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, contentConfig, inBlog, prose } from './sites.ts'

const post = (heading) => `## ${heading}\n\n${prose('a')}\n\n## Stays\n\n${prose('b')}\n`
const links = (name, id) =>
  `[a](./${name}.md#${id}) [b](/blog/${name.toLowerCase()}/)\r\n\r\n<a href="./${name}.md">c</a>\r\n`

test("with Astro's own loader, `check --fix` mends the links that the last build found", async () => {
  const root = makeAstroProject({
    ...blog(
      { 'Old.md': post('Setup'), 'a.md': links('Old', 'setup'), 'b.mdx': links('Old', 'setup') },
      { options: '{ lock: true }' },
    ),
    ...contentConfig({ blog: "astroGlob({ pattern: '**/*.{md,mdx}', base: './src/content/blog' })" }),
  })
  const read = (name) => readFileSync(join(root, 'src/content/blog', name), 'utf8')
  const fix = () => runCommand(root, 'check', '--fix')
  await runAstro(root, 'sync')
  expect(await fix()).toMatchObject({ code: 2, log: expect.stringContaining('astro build') })
  await build(root)
  writeFiles(root, inBlog({ 'Old.md': null, 'Größe.md': post('Set it up') }))
  const before = await build(root)
  expect(before.problems).toHaveLength(6)
  const leads = hrefs(before.html('blog/a'))

  // The old name may be in use again, so the build's findings no longer hold.
  writeFiles(root, inBlog({ 'Old.md': 'Another post' }))
  expect([(await fix()).log, read('a.md')]).toEqual([
    expect.stringContaining('has changed since'),
    links('Old', 'setup'),
  ])
  writeFiles(root, inBlog({ 'Old.md': null }))

  expect(await fix()).toMatchObject({ code: 0, log: expect.stringContaining('Mended 6 links in 2 files') })
  expect([read('a.md'), read('b.mdx')]).toEqual([links('Größe', 'set-it-up'), links('Größe', 'set-it-up')])
  expect((await fix()).log).toMatch(/^Mended 0 links/)
  const after = await build(root)
  expect([after.problems, hrefs(after.html('blog/a'))]).toEqual([[], leads])
})
