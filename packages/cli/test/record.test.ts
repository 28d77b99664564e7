import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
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

test("`redirects --output .` writes a host's file from the lock of a built site, under `published` too", async () => {
  const live = await liveSite()
  const config = JSON.stringify({ published: live.url })
  const cli = project({ 'permaslug.config.json': config, 'out/old.html': html('Guide', { Install: 1 }) })
  for (const name of ['old', 'new']) {
    renameSync(join(cli.root, 'out/old.html'), join(cli.root, `out/${name}.html`))
    expect((await cli.run(['keep', 'out'])).status).toBe(0)
    live.deploy(join(cli.root, 'out'))
  }
  expect((await cli.run(['redirects', '--format', 'vercel', '--output', '.'])).status).toBe(0)
  expect(JSON.parse(cli.read('vercel.json')).redirects[0]).toMatchObject({
    source: '/old.html',
    destination: '/new.html',
  })
})
