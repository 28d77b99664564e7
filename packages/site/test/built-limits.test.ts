import { checkBuilt } from '@permaslug/site'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { builtHistory, html } from './built.ts'

test.each([['**/*.md'], ['docs/**/*.{md,mdx}', '!drafts/**']])(
  "a config file's `include` for Markdown, %s, leaves the built pages in",
  async (...include) => {
    const site = builtHistory()
    writeFiles(site.root, { 'permaslug.config.json': JSON.stringify({ include }) })
    expect((await site.keep({ 'index.html': html('Home'), 'a/b.html': html('B') })).pages).toBe(2)
    expect((await checkBuilt('out', { root: site.root })).pages).toBe(2)
  },
)

test('a page with more nodes than fit into memory is an error that names it', async () => {
  const { problems } = await builtHistory().keep({
    'index.html': html('Home'),
    'z.html': 'a<br>'.repeat(500_001),
  })
  expect(problems).toMatchObject([
    { file: 'out/z.html', message: expect.stringContaining('1,000,000 elements') },
  ])
})

test('deep nesting outside the content is refused too, before the parser slows down', async () => {
  const site = builtHistory()
  const page = (heading) => html('Home', { [heading]: 1 }).replace('</body>', '<div>'.repeat(3000))
  await site.keep({ 'index.html': page('Old') })
  await expect(site.keep({ 'index.html': page('New') })).rejects.toThrow(/index\.html.*2000 levels/)
})
