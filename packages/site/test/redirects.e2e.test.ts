import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { writeRedirects } from '@permaslug/site'
import { expect, onTestFinished, vi } from 'vitest'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { findProgram, testWith } from '../../../test/support/programs.ts'
import { makeProject } from '../../../test/support/project.ts'
import { history, page } from './content.ts'
import { encoded, ODD, oddSite, TARGET } from './odd-site.ts'

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

testWith('nginx')('nginx follows the map, keeps the query, and tells case apart', async () => {
  const port = await freePort()
  const temp = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path temp;`)
    .join(' ')
  const out = makeProject({
    'nginx.conf': `daemon off; master_process off; pid pid; events {}
      http { access_log off; ${temp} include redirects.map;
        server { listen 127.0.0.1:${port}; absolute_redirect off; root .;
          location / { try_files $uri $uri/index.html @moved; }
          location @moved { if ($permaslug_redirect) { return 301 $permaslug_redirect$is_args$args; } return 404; } } }`,
  })
  writeRedirects(await oddSite([...ODD, '/About', '/page.html']), out, ['nginx'])
  const nginx = spawn(findProgram('nginx'), ['-p', out, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: 'inherit',
  })
  onTestFinished(() => void nginx.kill())
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`, { redirect: 'manual' })
  await vi.waitFor(() => get('/'), { timeout: 20_000 })
  for (const path of [...ODD, '/About', '/About/', '/page.html', '/page']) {
    const { status, headers } = await get(`${encoded(path)}?q=1`)
    expect([status, decodeURIComponent(headers.get('location'))], path).toEqual([301, `${TARGET}?q=1`])
  }
  for (const path of ['/about', '/x/y', '/(a%7Cb)+%5Bc%5Dxd']) expect((await get(path)).status).toBe(404)
})

browserTest('the HTML pages keep the query and hash, and know where sections went', async () => {
  const project = history()
  const [x, y] = [{ X: 'x' }, { Y: 'y' }]
  await project.publish({
    'old.md': page({ A: 1, B: 2, Tips: 3 }),
    'split.md': page({ One: 4, Two: 5 }),
    'x.md': page(x),
    'y.md': page(y),
  })
  const { site } = await project.publish({
    'old.md': null,
    'split.md': null,
    'new.md': page({ A: 1, B: 2 }, `aliases: ${JSON.stringify(ODD)}`),
    'x.md': page({ ...x, One: 4, Tips: 3 }),
    'y.md': page({ ...y, Two: 5 }),
  })
  const out = makeProject({ 'new/index.html': '', 'x/index.html': '', 'y/index.html': '' })
  expect(writeRedirects(site, out, ['html'], { origin: 'https://example.com' })).toEqual([])
  expect(readFileSync(join(out, 'old/index.html'), 'utf8')).toContain(
    '<link rel="canonical" href="https://example.com/new">',
  )

  const [origin, { page: tab, errors }] = await Promise.all([serve(out), openPage()])
  const journeys = [
    ['/old?q=1#b', '/new?q=1#b'],
    ['/old#tips', '/x#tips'],
    ['/split#two', '/y#two'],
    ...ODD.map((path) => [encoded(path), '/new']),
  ]
  for (const [from, to] of journeys) {
    await tab.goto(origin + from, { waitUntil: 'commit' })
    await tab.waitForURL(origin + to)
  }
  await tab.goto(`${origin}/split`)
  expect(await tab.locator('li').allTextContents()).toEqual(['/x#one', '/y#two'])
  expect(errors).toEqual([])
})
