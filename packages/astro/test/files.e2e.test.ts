import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, makeAstroProject, runCommand } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, inBlog, prose } from './sites.ts'

const post = (file) => `## Frame\n\n${prose('frame')} [Plan](/${file}#page=2)\n`
const AS_TEXT = `
import { getCollection } from 'astro:content'
export const getStaticPaths = async () => (await getCollection('blog')).map((entry) => ({ params: { id: entry.id }, props: entry }))
export const GET = ({ props }) => new Response(props.body)`

test('a download and the Markdown copy of a page are followed, and the command accepts the lock', async () => {
  const root = makeAstroProject({
    ...blog({ 'kites.md': post('plan.pdf') }, { options: '{ lock: true }' }),
    'src/pages/blog/[id].md.js': AS_TEXT,
    'public/plan.pdf': 'the plan',
  })
  const first = await build(root)
  expect(first.code, first.log).toBe(0)

  writeFiles(root, {
    ...inBlog({ 'kites.md': null, 'flying.md': post('media/plan-2.pdf') }),
    'public/plan.pdf': null,
    'public/media/plan-2.pdf': 'the plan',
  })
  const second = await build(root)
  expect([second.code, second.log]).toEqual([0, expect.not.stringContaining('warning')])
  const read = (name) => readFileSync(join(root, 'dist', name), 'utf8')
  expect([read('plan.pdf'), read('blog/kites.md')]).toEqual(['the plan', read('blog/flying.md')])

  const frozen = await runCommand(root, 'lock', '--frozen')
  expect([frozen.code, frozen.log]).toEqual([0, expect.not.stringContaining('warning')])
})
