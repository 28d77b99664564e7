import { globSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { loadSite } from '@permaslug/site'
import spec from 'commonmark-spec'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { processor } from './render.ts'

const repository = join(import.meta.dirname, '../../..')

async function expectSameHeadings(files) {
  const { manifest } = await loadSite({ root: makeProject(inContent(files)), onCollision: 'suffix' })
  expect(manifest.routes).toHaveLength(Object.keys(files).length)
  for (const { file, headings } of manifest.routes) {
    const markdown = files[file.replace('content/', '')]
    expect(
      processor({}, { mdx: file.endsWith('.mdx') }).processSync(markdown).data.headings,
      markdown,
    ).toEqual(headings)
  }
}

const numbered = (texts) => Object.fromEntries(texts.map((text, i) => [`${i}.md`, text]))
const examples = spec.tests.map(({ markdown }) => markdown.replaceAll('→', '\t'))

test('the scanner and the plugin agree on the examples of the CommonMark spec', () =>
  expectSameHeadings(numbered(examples)))

test('and on each of them as the text of a heading', () =>
  expectSameHeadings(numbered(examples.map((text) => `## ${text}`))))

test('and on the content of the example sites', () => {
  const names = globSync('examples/*/{content,src}/**/*.{md,mdx}', { cwd: repository })
  expect(names.length).toBeGreaterThan(0)
  return expectSameHeadings(
    Object.fromEntries(
      names.map((name, i) => [i + extname(name), readFileSync(join(repository, name), 'utf8')]),
    ),
  )
})
