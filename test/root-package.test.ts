import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RULES } from '@permaslug/site'
import { expect, test } from 'vitest'
import root from '../package.json' with { type: 'json' }
import { SEVERITIES } from '../packages/site/src/problems/rules.ts'

const read = (file) => readFileSync(join(import.meta.dirname, '..', file), 'utf8')
const packages = globSync('packages/*/package.json', { cwd: join(import.meta.dirname, '..') }).map((file) =>
  JSON.parse(read(file)),
)

test.each(['dependencies', 'peerDependencies'])(
  'the root has the third-party %s of all packages, and no others',
  (kind) => {
    const wanted = packages
      .flatMap((each) => Object.entries(each[kind] ?? {}))
      .filter(([name]) => !name.startsWith('@permaslug/'))
    for (const [name, range] of wanted) expect(root[kind][name], name).toBe(range)
    expect(Object.keys(root[kind])).toEqual([...new Set(wanted.map(([name]) => name))].sort())
  },
)

test('the exports of the site and the remark plugin stay as released', async () => {
  expect(Object.keys(await import('@permaslug/remark'))).toEqual(['default'])
  expect(Object.keys(await import('@permaslug/site')).sort()).toMatchInlineSnapshot(`
    [
      "Project",
      "RULES",
      "checkBuilt",
      "defineConfig",
      "formatGuesses",
      "formatProblem",
      "formatRedirects",
      "hasErrors",
      "keepBuilt",
      "loadSite",
      "lockFromBuilt",
      "lockSite",
      "throwOnErrors",
      "writeRedirects",
    ]
  `)
})

test('the manual gives each rule the severity that the table of rules has', () => {
  for (const [rule, severity] of Object.entries(SEVERITIES))
    expect(read('docs/problems.md')).toContain(
      `| \`${rule}\` | ${severity === 'links' ? 'by `links`' : severity}`,
    )
})

test('the manual has every problem rule', () => {
  expect(read('docs/problems.md').match(/(?<=^\| `)[a-z-]+/gm)).toEqual(expect.arrayContaining([...RULES]))
})
