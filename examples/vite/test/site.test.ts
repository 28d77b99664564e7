import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildExample, expectBundleToMatchCommand } from '../../../test/support/build-example.ts'

const example = await buildExample(join(import.meta.dirname, '..'))

test('the build has the routes and anchors that the command lists', () => {
  expect(example.manifest.routes.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['/blend-5-100-assam', '/de/gruener-tee-fuer-anfaenger', '/zh/gong-fu-cha']),
  )
  expectBundleToMatchCommand(example)
})
