import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { summaryOf } from './content.ts'

test('a folder named like a page is a folder, and a named pipe is passed over', async () => {
  const root = makeProject({ 'content/a.md/b.md': '' })
  execFileSync('mkfifo', [join(root, 'content/pipe.md')])
  expect(summaryOf(await loadSite({ root }))).toMatchObject({ paths: { 'a.md/b.md': '/a-md/b' }, rules: [] })
})

test('past each limit a file is refused, under a cap on memory', () => {
  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`).join(
    '\n',
  )
  const files = {
    'size.md': Buffer.alloc(16_000_001, 'a'),
    'quotes.md': `${'>'.repeat(200_000)} a`,
    'lists.md': `${'- '.repeat(100_000)}a`,
    'emphasis.md': `# ${'*a '.repeat(20_000)}${' b*'.repeat(20_000)}`,
    'elements.mdx': `${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}`,
    'brackets.mdx': `{${'('.repeat(50_000)}1${')'.repeat(50_000)}}`,
    'matter-size.md': `---\na: ${'x'.repeat(1_000_001)}\n---`,
    'matter-depth.md': `---\na: ${'['.repeat(50_000)}${']'.repeat(50_000)}\n---`,
    'matter-toml.md': `+++\na = ${'['.repeat(50_000)}${']'.repeat(50_000)}\n+++`,
    'matter-aliases.md': `---\na0: &a0 x\n${laughs}\n---`,
  }
  const root = makeProject(inContent(files))
  const script = `import { loadSite } from '@permaslug/site'; console.log(JSON.stringify((await loadSite({ root: process.argv[1] })).problems))`
  const problems = JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=200', '--input-type=module', '-e', script, root]),
  )
  expect(problems.map(({ file }) => file)).toEqual(Object.keys(inContent(files)).sort())
  for (const { severity, message } of problems)
    expect([severity, message]).toEqual(['error', expect.stringMatching(/limit|maxDepth|nested/)])
})
