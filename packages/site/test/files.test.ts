import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { load, summaryOf } from './content.ts'

const TEXT = '---\nlang: de\ntitle: Größe\n---\n\nÜber\n===\n\n## 北京 {#own}\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 with no mark', utf16(TEXT)],
  ['no last line end', TEXT.trimEnd()],
  ['spaces after the fences', TEXT.replaceAll('---\n', '--- \n')],
])('a file with %s reads like a clean one', async (_, saved) => {
  const [{ manifest, problems }, clean] = [await load({ 'a.md': saved }), await load({ 'a.md': TEXT })]
  expect([manifest, problems]).toEqual([clean.manifest, []])
  expect(summaryOf(clean).ids).toEqual({ '/a': ['ueber', 'own'] })
})

test.each([
  ['---\n---\n# A', '/a'],
  ['---\n\n# only a comment\n---\n# A', '/a'],
  ['---\nslug:\n---\n# A', '/a'],
  ['---\nslug: 1.10\n---\n# A', '/1.10'],
  ['---\nslug: 007\n---\n# A', '/007'],
  ['---\nslug: 2026-03-01\n---\n# A', '/2026-03-01'],
  ['+++\nslug = 2026-03-01\n+++\n# A', '/2026-03-01'],
  ['+++\nslug = 42\n+++\n# A', '/42'],
  ['---\n__proto__: { slug: x }\n---\n# A', '/a'],
])('front matter %j', async (text, path) => {
  expect(summaryOf(await load({ 'a.md': text }))).toMatchObject({ ids: { [path]: ['a'] }, rules: [] })
})

test('a legacy code page is named with its line, and the other files are still read', async () => {
  const { problems, manifest } = await load({
    'a.md': Buffer.from('# A\n\ncaf\xe9', 'latin1'),
    'b.md': '[a](a.md)',
  })
  expect(problems).toMatchObject([
    {
      rule: 'unreadable-file',
      file: 'content/a.md',
      line: 3,
      message: expect.stringMatching(/legacy code page. Save it as UTF-8/),
    },
  ])
  expect(manifest.routes).toHaveLength(1)
})

test('symbolic links are followed, loops are not, and a broken one is reported', async () => {
  const root = makeProject({ 'content/a/x.md': '', 'outside/y.md': '## Y' })
  const links = {
    'content/shared': '../outside',
    'content/a/loop': '..',
    'content/up': '..',
    'outside/back': '../content',
    'content/z.md': 'a/x.md',
    'content/broken.md': 'nope',
    'content/self.md': 'self.md',
  }
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name))
  const site = await loadSite({ root })
  expect(Object.values(summaryOf(site).paths)).toEqual(['/a/x', '/shared/y', '/z'])
  expect(site.problems.map(({ rule, file }) => `${rule} ${file}`)).toEqual([
    'unreadable-file content/broken.md',
    'unreadable-file content/self.md',
  ])
  expect(site.page(join(root, 'outside/y.md')).path).toBe('/shared/y')
})

test('a file that vanishes during the scan is left out', async () => {
  const root = makeProject(inContent({ 'a.md': '', 'b.md': '' }))
  // The file is removed right after its folder has been listed.
  const script = `
    import fs from 'node:fs'
    import { syncBuiltinESMExports } from 'node:module'
    import { loadSite } from '@permaslug/site'
    const list = fs.readdirSync
    fs.readdirSync = (...args) => [list(...args), fs.rmSync(process.argv[1] + '/content/a.md')][0]
    syncBuiltinESMExports()
    console.log(JSON.stringify(await loadSite({ root: process.argv[1] })))`
  const site = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script, root]))
  expect([summaryOf(site).paths, site.problems]).toEqual([{ 'b.md': '/b' }, []])
})

test('the project path may have spaces, brackets and any letters', async () => {
  const root = makeProject(
    {
      'my [docs] (1)/A.md': '[b](B.md)',
      'my [docs] (1)/B.md': '',
      'permaslug.config.ts': "export default { content: 'my [docs] (1)' as string }",
    },
    'Проект [x] {y} #100% ',
  )
  const { manifest, problems } = await loadSite({ root })
  expect([manifest.routes.map(({ file }) => file), problems]).toEqual([
    ['my [docs] (1)/A.md', 'my [docs] (1)/B.md'],
    [],
  ])
})

test('a missing content folder is an error that names it', async () => {
  await expect(loadSite({ root: makeProject(), content: 'docs' })).rejects.toMatchObject({
    code: 'missing-content',
    message: expect.stringContaining('`docs`'),
  })
})
