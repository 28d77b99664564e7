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

/** A generator with a folder named `content`, as Hugo has, that serves its pages at paths of its own. */
async function keptSite() {
  const cli = project({
    'content/posts/guide.md': guide,
    'out/old.html': html('Guide', { Install: 1, Use: 2 }),
  })
  await cli.run(['keep', 'out'])
  renameSync(join(cli.root, 'out/old.html'), join(cli.root, 'out/new.html'))
  await cli.run(['keep', 'out'])
  return cli
}

test("`redirects` leaves a generator's content folder alone once `keep` has written the lock", async () => {
  const cli = await keptSite()
  const redirects = async () => JSON.parse((await cli.run(['redirects', '--format', 'json'])).stdout)
  expect(await redirects()).toEqual([{ from: '/old.html', to: '/new.html' }])
  await cli.run(['forward', '/older.html', '/new.html'])
  expect((await redirects()).map(({ to }) => to)).toEqual(['/new.html', '/new.html'])
})

test('`lock` warns once when it takes over the lock from `keep`', async () => {
  const cli = await keptSite()
  const warning = '`permaslug keep` has recorded this site so far'
  expect((await cli.run(['lock', '--frozen'])).stderr).toContain(warning)
  expect(await cli.run(['lock'])).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) })
  expect((await cli.run(['lock'])).stderr).not.toContain(warning)
  expect((await cli.run(['redirects', '--format', 'json'])).stdout).toContain('"to": "/posts/guide"')
})

test('under `published`, a forward that comes before its deploy is recorded, and an unknown target is named', async () => {
  const live = await liveSite()
  const cli = project({
    'permaslug.config.json': JSON.stringify({ published: live.url }),
    'out/a.html': html('Guide', { Install: 1 }),
    'out/b.html': html('Other', { Use: 2 }),
  })
  await cli.run(['keep', 'out'])
  live.deploy(join(cli.root, 'out'))
  const known = await cli.run(['forward', '/a.html', '/b.html'])
  expect(known).toMatchObject({ status: 0, stderr: expect.stringContaining('still has `/a.html`') })
  expect(known.stderr).not.toContain('has no')
  expect((await cli.run(['forward', '/a.html', '/typo.html'])).stderr).toContain('has no `/typo.html` yet')
})
