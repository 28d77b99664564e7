import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, globSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { expect, inject, onTestFinished, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { makeProject, writeFiles } from '../support/project.ts'
import { npm, shell } from './user-project.ts'

const checkout = join(import.meta.dirname, '../..')
const SCOPED = ['core', 'site', 'remark', 'astro', 'cli', 'unplugin'].map((name) => `@permaslug/${name}`)

/** Runs the script without the build of `npm run release`, since other tests are using the built files. */
const release = (cwd, args, env = '') =>
  shell(
    cwd,
    `npm_execpath="${process.env.npm_execpath}" ${env} node "${checkout}/scripts/release/main.ts" ${args}`,
  )

const tar = (...args) => execFileSync('tar', args, { encoding: 'utf8' })
const PAGE = (id) =>
  `<main><h1>Bread</h1><h2 id="${id}">${id}</h2><p>Stir the flour into warm water, and let it rest overnight.</p></main>`

test('the dry run packs every package, and what it packs keeps an old URL', async () => {
  const out = makeProject()
  const context = 'GITHUB_SERVER_URL=https://example.com GITHUB_REPOSITORY=owner/name'
  const tarballs = (await release(checkout, `--dry-run --out "${out}"`, context)).trim().split('\n')
  const manifests = tarballs.map((file) => JSON.parse(tar('-xzOf', file, 'package/package.json')))
  expect(manifests.map(({ name }) => name)).toEqual([...SCOPED, 'permaslug'])
  expect(manifests[0].repository).toEqual({
    type: 'git',
    url: 'git+https://example.com/owner/name.git',
    directory: 'packages/core',
  })
  const filesIn = (file) => tar('-tzf', file).split('\n').sort()
  expect(filesIn(tarballs.at(-1))).toEqual(filesIn(inject('tarball')))

  for (const installed of [tarballs.slice(-1), tarballs.slice(0, -1)]) {
    const dir = makeProject({ 'package.json': '{}', 'public/bread/index.html': PAGE('mixing') })
    npm(process.execPath, dir, 'install', '--legacy-peer-deps', ...installed)
    await shell(dir, 'node_modules/.bin/permaslug keep public && rm -r public')
    writeFiles(dir, { 'public/loaf/index.html': PAGE('dough') })
    await shell(
      dir,
      'node_modules/.bin/permaslug keep public && node_modules/.bin/permaslug check --built public',
    )
    expect(readFileSync(join(dir, 'public/bread/index.html'), 'utf8')).toContain('loaf')
    expect(readFileSync(join(dir, 'public/loaf/index.html'), 'utf8')).toContain('id="mixing"')
  }
})

test('publishing refuses a wrong tag, and a second run goes on where the first failed', async () => {
  const stored = new Map()
  let refused = '@permaslug/astro'
  const registry = createServer(async (request, response) => {
    const name = decodeURIComponent(request.url.slice(1).split('?')[0])
    const body = request.method === 'PUT' && (await json(request))
    if (body && (name === refused || stored.has(name))) return response.writeHead(403).end('{}')
    if (body) stored.set(name, body)
    response.writeHead(stored.has(name) ? 200 : 404).end(JSON.stringify(stored.get(name) ?? {}))
  })
  await once(registry.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => registry.close())
  const host = `//127.0.0.1:${registry.address().port}/`
  // npm gets no settings or login but these, so it can reach no other registry.
  const dir = makeProject({ npmrc: `${host}:_authToken=test\nupdate-notifier=false\n` })
  const env = `env -i PATH="$PATH" HOME="${dir}" npm_execpath="${process.env.npm_execpath}" npm_config_registry=http:${host} npm_config_userconfig="${dir}/npmrc" npm_config_globalconfig="${dir}/none"`
  const publish = (tag) => release(checkout, `--publish ${tag} --out "${dir}"`, env)

  await expect(publish('v99.0.0')).rejects.toThrow('The tag is v99.0.0')
  expect(stored.size).toBe(0)
  await expect(publish(`v${manifest.version}`)).rejects.toThrow('403')
  expect([...stored.keys()]).toEqual(SCOPED.slice(0, 3))
  refused = ''
  await publish(`v${manifest.version}`)
  expect([...stored.keys()]).toEqual([...SCOPED, 'permaslug'])
  expect(stored.get('@permaslug/core').access).toBe('public')
})

test('a new version reaches every manifest, the lock of npm and the README, in one tagged commit', async () => {
  const dir = makeProject()
  const tracked = execFileSync('git', ['ls-files', '*package*.json', '*README.md', '.npmrc'], {
    cwd: checkout,
  })
  for (const file of String(tracked).trim().split('\n'))
    if (existsSync(join(checkout, file))) cpSync(join(checkout, file), join(dir, file))
  await shell(
    dir,
    `git init -q && git config user.name test && git config user.email test@example.com
    git config commit.gpgSign false && git config tag.gpgSign false && git add -A`,
  )
  await expect(release(dir, '98.7.6')).rejects.toThrow('The work tree has changes')
  await shell(dir, 'git commit -qm Start')
  await expect(release(dir, 'v98')).rejects.toThrow('is no version')
  await expect(release(dir, '98.7.6 --dry-run')).rejects.toThrow('exactly one')

  await release(dir, '98.7.6')
  expect(await shell(dir, 'git describe --dirty')).toBe('v98.7.6\n')
  const read = (file) => readFileSync(join(dir, file), 'utf8')
  expect(read('README.md')).toContain('permaslug-98.7.6.tgz')
  for (const file of globSync('**/package.json', { cwd: dir }))
    expect(read(file)).not.toContain(`"${manifest.version}"`)
  expect(JSON.parse(read('package-lock.json')).packages['packages/cli']).toMatchObject({
    version: '98.7.6',
    dependencies: { '@permaslug/core': '98.7.6' },
  })
})
