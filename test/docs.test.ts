import { join } from 'node:path'
import { formatProblem, loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'

const ROOT = join(import.meta.dirname, '..')

test('every link of the manual leads somewhere', async () => {
  const include = ['*.md', 'docs/*.md', '{packages,examples}/*/README.md', 'website/README.md']
  const { manifest, problems } = await loadSite({ root: ROOT, content: '.', include, slug: 'github' })
  expect(manifest.routes.length).toBeGreaterThan(20)
  expect(problems.map((problem) => formatProblem(problem))).toEqual([])
})
