import { expect, test } from 'vitest'
import { blocks } from './support/blocks.ts'
import { digestsOf } from './support/digests.js'

const digests = digestsOf(blocks)

test('the default output for each Unicode block stays as released', async () => {
  await expect(digests).toMatchFileSnapshot('fixtures/digests.txt')
})
