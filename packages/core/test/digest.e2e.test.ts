import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { node20 } from '../../../test/support/node-20.ts'
import { blocks } from './support/blocks.ts'
import { digestsOf } from './support/digests.js'

const digests = digestsOf(blocks)

test('Node 20 gives the same, in a Turkish locale', () => {
  const script = `import { digestsOf } from './support/digests.js'
    process.stdout.write(digestsOf(${JSON.stringify(blocks)}))`
  const options = { cwd: import.meta.dirname, env: { LC_ALL: 'tr_TR.UTF-8' }, encoding: 'utf8' }
  expect(execFileSync(node20(), ['--input-type=module', '--eval', script], options)).toBe(digests)
})
