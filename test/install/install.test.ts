// Installs the root package outside the checkout, from a git URL and from its tarball, and uses it there.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  globSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { node20 } from '../support/node-20.ts'
import { inContent, writeFiles } from '../support/project.ts'
import { ASTRO_FILES, BUNDLER_FILES, CONTENT, npm, runWith, SLUGS } from './user-project.ts'

const checkout = join(import.meta.dirname, '../..')
const NODES = { 20: node20(), 24: process.execPath }
const temp = realpathSync(mkdtempSync(join(tmpdir(), 'permaslug-install-')))
const sources = { tarball: inject('tarball') }

function project(name, files = {}) {
  writeFiles(join(temp, name), { 'package.json': '{ "private": true }', ...files })
  return join(temp, name)
}

/** A repository of the working tree, so that changes which are not committed are tried too. */
function snapshot() {
  const dir = join(temp, 'repository')
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' })
  for (const file of git(checkout, 'ls-files', '-coz', '--exclude-standard').split('\0')) {
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(dir, file))
  }
  git(dir, 'init', '-q')
  git(dir, 'add', '-A')
  git(
    dir,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgSign=false',
    'commit',
    '-qm',
    'Snapshot',
  )
  return `git+${pathToFileURL(dir)}`
}

beforeAll(() => {
  sources.git = snapshot()
})
afterAll(() => rmSync(temp, { recursive: true, force: true }))

function expectPages(output) {
  const pages = JSON.parse(output)
  expect(Object.keys(pages)).toEqual(SLUGS.map((slug) => `/${slug}`))
  expect(pages['/c-plus-plus']).toContain('href="/uber-uns#grosse"')
  expect(pages['/uber-uns']).toContain('id="grosse"')
}

test('the tarball installs with no warning, and packing leaves the manifest as it was', () => {
  const dir = project('quiet')
  const args = [process.env.npm_execpath, 'install', sources.tarball, '--no-audit', '--prefer-offline']
  const { status, stderr } = spawnSync(NODES[24], [...args, '--loglevel=warn'], {
    cwd: dir,
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/prepare|workspaces/i)])
  const read = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  expect(read(join(dir, 'node_modules/permaslug'))).not.toHaveProperty('workspaces')
  expect(read(checkout)).toEqual(manifest)
})

describe.each(['tarball', 'git'])('installed by %s', (way) => {
  const dir = project(way, { ...inContent(CONTENT), ...BUNDLER_FILES })
  beforeAll(() => void npm(NODES[20], dir, 'install', sources[way]))

  test('it brings no bundler, framework or dictionary', () => {
    const peers = Object.keys(manifest.peerDependencies)
    expect(peers.filter((name) => existsSync(join(dir, 'node_modules', name)))).toEqual([])
    const script =
      "import('permaslug/ja').then((ja) => ja.japanese()).catch((error) => console.log(error.message))"
    expect(runWith(NODES[20], dir, '--eval', script)).toContain('npm install')
  })

  test.each([20, 24])('the command and the worker threads run on Node %i', (version) => {
    const run = (...args) => runWith(NODES[version], dir, ...args)
    const bin = 'node_modules/.bin/permaslug'
    expect(JSON.parse(run(bin, 'routes', '--json')).routes.map(({ slug }) => slug)).toEqual(SLUGS)
    expect(run(bin, 'batch', 'content/北京.md', '--workers', '2')).toBe('bei-jing\n')
    const script =
      "import('permaslug/node').then((node) => node.slugifyAllAsync(['Ü', 'Я'], { workers: 2, chunkSize: 1 })).then((all) => console.log(all.join()))"
    expect(run('--eval', script)).toBe('u,ya\n')
  })

  describe('with remark, Vite and webpack', () => {
    const tools = [
      'vite@latest',
      'webpack@latest',
      'unified',
      'remark-parse',
      'remark-frontmatter',
      'remark-rehype',
      'rehype-stringify',
    ]
    beforeAll(() => void npm(NODES[20], dir, 'install', ...tools))

    test.each([20, 24])('each renders the site on Node %i', (version) => {
      const run = (...args) => runWith(NODES[version], dir, ...args)
      expectPages(run('remark.mjs'))
      run('node_modules/.bin/vite', 'build')
      expectPages(run('out-vite/main.mjs'))
      rmSync(join(dir, 'out-webpack'), { recursive: true, force: true })
      run('webpack.cjs')
      expectPages(run('out-webpack/main.js'))
      expect(readFileSync(join(dir, 'out-webpack/old/index.html'), 'utf8')).toContain('/uber-uns')
    })
  })
})

test('both ways install the same files, so what follows holds for both', () => {
  const filesOf = (way) => {
    const cwd = join(temp, way, 'node_modules/permaslug')
    return globSync('dist/**/*.*', { cwd })
      .sort()
      .map((file) => [file, readFileSync(join(cwd, file), 'utf8')])
  }
  expect(filesOf('git')).toEqual(filesOf('tarball'))
  // Only a Git install needs the fields that build the package.
  const [git, tarball] = ['git', 'tarball'].map((way) =>
    JSON.parse(readFileSync(join(temp, way, 'node_modules/permaslug/package.json'), 'utf8')),
  )
  expect({ ...git, workspaces: undefined, scripts: { ...git.scripts, prepare: undefined } }).toEqual(tarball)
})

test('every subpath has types', () => {
  const dir = join(temp, 'tarball')
  const subpaths = Object.keys(manifest.exports).filter((name) => !/client|package\.json/.test(name))
  writeFiles(dir, {
    'types.mts': `/// <reference types="permaslug/client" />
      ${subpaths.map((name, i) => `export * as entry${i} from 'permaslug${name.slice(1)}'`).join('\n')}
      import { routes } from 'virtual:permaslug/routes'
      import { loadSite } from 'permaslug/site'
      export const path: string | undefined = routes[0]?.path
      // @ts-expect-error The type of this option comes from another of the packages.
      loadSite({ slug: { separator: 1 } })`,
  })
  runWith(
    NODES[24],
    dir,
    join(checkout, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'types.mts',
  )
})

test.each([
  [5, 20],
  [6, 24],
  [7, 24],
])('Astro %i builds the site on Node %i', (major, version) => {
  const posts = Object.entries(CONTENT).map(([name, text]) => [`src/content/blog/${name}`, text])
  const dir = project(`astro-${major}`, { ...ASTRO_FILES, ...Object.fromEntries(posts) })
  npm(NODES[version], dir, 'install', `astro@${major}`, sources.tarball)
  runWith(NODES[version], dir, 'node_modules/.bin/astro', 'build')
  const read = (path) => readFileSync(join(dir, 'dist', path, 'index.html'), 'utf8')
  expect(readdirSync(join(dir, 'dist/blog')).sort()).toEqual(SLUGS)
  expect(read('blog/c-plus-plus')).toMatch(/href="\/blog\/uber-uns\/?#grosse"/)
  expect(read('blog/uber-uns')).toContain('id="grosse"')
  expect(read('old')).toContain('/blog/uber-uns')
})
