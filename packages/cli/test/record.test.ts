import { expect, test } from 'vitest'
import { html } from '../../site/test/built.ts'
import { page } from '../../site/test/content.ts'
import { project } from './project.ts'

const guide = page({ Install: 1, Use: 2 })

test('lock --from-built records an old build, with no content folder', async () => {
  const cli = project({ 'old/guide.html': html('Guide', { Install: 1, Use: 2 }) })
  expect(await cli.run(['lock', '--from-built', 'old'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 page'),
  })
  cli.write('content/manual.md', guide)
  expect((await cli.run(['redirects', '--format', 'json'])).stdout).toMatch(
    /"from": "\/guide.html",\s*"to": "\/manual"/,
  )
})
