import { spawnSync } from 'node:child_process'
import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'

const BUILDS = {
  vite: "build({ logLevel: 'silent', plugins, build: { emptyOutDir: false, lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } } })",
  esbuild: "build({ logLevel: 'silent', plugins, entryPoints: ['main.js'], outdir: 'dist' })",
}
const OLD = {
  'permaslug.lock.json': '{"version":1,"pages":[]}',
  'permaslug-routes.d.ts': '// Old',
  'dist/permaslug-manifest.json': '{}',
  'dist/_redirects': '/mine /theirs\n',
}

test.each([
  ['vite', 'permaslug.lock.json', {}],
  ['vite', 'dist/_redirects', { redirects: ['netlify'] }],
  ['vite', 'permaslug-routes.d.ts', { dts: true }],
  ['esbuild', 'permaslug.lock.json', {}],
  ['esbuild', 'dist/permaslug-manifest.json', { manifest: true }],
])('past a limit on file size, %s fails and leaves %s whole', (bundler, file, options) => {
  const pages = Array.from({ length: 60 }, (_, i) => [
    `content/${'long-'.repeat(35)}${i}.md`,
    `---\naliases: [/old-${i}]\n---`,
  ])
  const root = makeProject({
    ...OLD,
    ...Object.fromEntries(pages),
    'main.js': 'console.log(1)',
    'build.mjs': `
      import { build } from '${import.meta.resolve(bundler)}'
      import permaslug from '${new URL(`../dist/${bundler}.js`, import.meta.url)}'
      const plugins = [permaslug(${JSON.stringify(options)})]
      await ${BUILDS[bundler]}`,
  })
  const line = `trap '' XFSZ; ulimit -f 8; "$0" build.mjs`
  const { status, stderr } = spawnSync('bash', ['-c', line, process.execPath], {
    cwd: root,
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Cannot write ${join(root, file)}`)])
  for (const [name, text] of Object.entries(OLD)) expect(readFileSync(join(root, name), 'utf8')).toBe(text)
  expect(globSync('{,dist/}.*.tmp', { cwd: root })).toEqual([])
})
