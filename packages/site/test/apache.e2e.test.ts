import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { formatRedirects, writeRedirects } from '@permaslug/site'
import { correctUrl } from '@permaslug/site/host'
import { expect, onTestFinished } from 'vitest'
import { findProgram, testWith } from '../../../test/support/programs.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { history, load, page } from './content.ts'

const MODULES = ['mpm_event', 'authz_core', 'dir', 'alias', 'rewrite']

/** Serves `root/site` with Debian's Apache. Gives a function that says how it answers a path. */
async function apache(root) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  // Started by root, it serves as another user.
  chmodSync(root, 0o755)
  writeFiles(root, {
    'httpd.conf': [
      ...MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
      `ServerName 127.0.0.1\nListen 127.0.0.1:${port}\nPidFile httpd.pid\nErrorLog error.log\nUser nobody\nGroup nogroup`,
      `DocumentRoot site\n<Directory "${root}/site">\nAllowOverride All\n</Directory>\n`,
    ].join('\n'),
  })
  const server = spawn(findProgram('apache2'), ['-d', root, '-f', 'httpd.conf', '-X'], { stdio: 'inherit' })
  onTestFinished(() => server.kill('SIGKILL'))
  const origin = `http://127.0.0.1:${port}`
  const ask = async (path) => {
    const { status, headers } = await fetch(origin + path, { redirect: 'manual' })
    return `${status} ${decodeURIComponent(headers.get('location') ?? '').replace(origin, '')}`.trim()
  }
  await expect.poll(() => ask('/').catch(() => {}), { timeout: 30_000 }).toBeDefined()
  return ask
}

testWith('apache2')("Apache answers each old path with a 301, beside the user's own rules", async () => {
  const claims = {
    new: ['/old', '/c++', '/a(b)', '/a b', '/北京', '/say"hi"', '/a.html', '/mine', '/$1', '/100%25'],
    'Größe & $1 "q" ${HOME} 5%': ['/size'],
  }
  const files = Object.entries(claims).map(([slug, aliases], index) => [
    `${index}.md`,
    `---\nslug: ${JSON.stringify(slug)}\naliases: ${JSON.stringify(aliases)}\n---`,
  ])
  const site = await load(Object.fromEntries(files))
  const own =
    'Redirect 302 /mine /theirs\nRewriteEngine On\nRewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule . /app.html [L]\n'
  const root = makeProject({ 'site/.htaccess': own, 'site/app.html': 'App' })
  for (const _ of [1, 2]) expect(writeRedirects(site, join(root, 'site'), ['apache'])).toEqual([])
  expect(readFileSync(join(root, 'site/.htaccess'), 'utf8').split('# permaslug:end\n')).toEqual([
    expect.any(String),
    own,
  ])
  const ask = await apache(root)
  for (const path of [
    '/old',
    '/old/',
    '/c++',
    '/c%2B%2B',
    '/a(b)',
    '/a%20b',
    '/北京/',
    '/say"hi"',
    '/a.html',
    '/a',
    '/$1',
    '/100%25',
  ])
    expect(await ask(path), path).toBe('301 /new')
  expect(await ask('/old?q=1')).toBe('301 /new?q=1')
  expect(await ask('/size')).toBe(`301 /${Object.keys(claims)[1]}`)
  expect(await ask('/mine')).toBe('302 /theirs')
  for (const path of ['/c', '/old/deeper', '/older', '/OLD', '/aXhtml'])
    expect(await ask(path), path).toBe('200')
})

testWith('apache2')('no rule loops on Apache where only the spelling of a path has changed', async () => {
  const project = history()
  await project.publish({ 'a.md': page({ A: 1 }, 'slug: guide/index.html') })
  await project.publish({ 'a.md': page({ A: 1 }, 'slug: Guide') })
  const { site } = await project.publish({ 'a.md': page({ A: 1 }, 'slug: guide') })
  const root = makeProject({
    'site/guide/index.html': 'Guide',
    'site/.htaccess': formatRedirects(site, 'apache').text,
  })
  const ask = await apache(root)
  expect([await ask('/Guide'), await ask('/guide/'), await ask('/guide/index.html')]).toEqual([
    '301 /guide',
    '200',
    '200',
  ])
})

testWith('apache2')(
  'Apache sends an old path to another host, with the query and fragment of the target',
  async () => {
    const project = history()
    await project.publish({ 'a.md': page({ A: 1 }) })
    await correctUrl('/old', 'https://other.example:8443/Größe $1?a=1&b=x y#top', { root: project.root })
    const { site } = await project.publish()
    const ask = await apache(makeProject({ 'site/.htaccess': formatRedirects(site, 'apache').text }))
    expect(await ask('/old')).toBe('301 https://other.example:8443/Größe $1?a=1&b=x y#top')
  },
)
