import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { testWith } from './support/programs.ts'
import { makeProject } from './support/project.ts'

const cwd = join(import.meta.dirname, '..')
const redirectsIn = (file) => readFileSync(file, 'utf8').match(/\/bread\S* -&#62; \S+/g)

testWith('hugo')("the README's picture shows the redirects that a real run makes", () => {
  const file = join(makeProject(), 'keep.svg')
  execFileSync(process.execPath, ['scripts/draw-picture.ts', file], { cwd })
  expect(redirectsIn(file)).toHaveLength(2)
  expect(redirectsIn(join(cwd, 'docs/keep.svg'))).toEqual(redirectsIn(file))
})
