import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildExample, expectBundleToMatchCommand } from '../../../test/support/build-example.ts'

const example = await buildExample(join(import.meta.dirname, '..'))

test('the build has the routes and anchors that the command lists', () => {
  expect(example.manifest.routes.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['/posts/c-plus-plus', '/posts/c-sharp', '/posts/ca-marche-a-100']),
  )
  expectBundleToMatchCommand(example)
  expect(readFileSync(join(example.dist, '_redirects'), 'utf8')).toContain(
    '/posts/cpp-notes /posts/c-plus-plus 301',
  )
})
