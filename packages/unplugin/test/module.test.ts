import { spawnSync } from 'node:child_process'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import permaslug from '@permaslug/unplugin/vite'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { moduleTypes } from '../src/module/declarations.ts'
import { edit, makeApp, makeMovedApp, read, run } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

const { build } = bundlers.rollup
const MODULES = join(import.meta.dirname, '../../../node_modules')

test('resolve takes any spelling of a URL, and follows what has moved', async () => {
  const root = await makeMovedApp()
  edit(root, { 'index.md': '', 'native.md': '---\nslug: größe 100%\n---\n# A {#é}' })
  await build(root)
  const native = '/gr%C3%B6%C3%9Fe%20100%25'
  const cases = {
    '/': ['/', '', false],
    'https://example.com': ['/', '', false],
    '/new/?q=1#usage': ['/new?q=1#usage', 'usage', false],
    '/new#:~:text=a%2Cb': ['/new#:~:text=a%2Cb', ':~:text=a,b', false],
    '/new/index.html': ['/new', '', true],
    '/new#setup': ['/new#set-up', 'set-up', true],
    '/new#limits': ['/faq#limits', 'limits', true],
    'https://example.com/old?q=1#limits': ['/faq?q=1#limits', 'limits', true],
    '/old.html#unknown': ['/new#unknown', 'unknown', true],
    '/gro\u0308ße 100%': [native, '', false],
    [`${native}#%C3%A9`]: [`${native}#%C3%A9`, 'é', false],
    '/nowhere': null,
    '/constructor': null,
    '/%E0%A4%A': null,
  }
  const { resolved } = await run(root, Object.keys(cases))
  const found = resolved.map((match) => match && [match.url, match.anchor, match.redirected])
  expect(found).toEqual(Object.values(cases))
})

test('the module is small, can be inlined in HTML, and does not change with the prose', async () => {
  const root = makeApp({ 'a.md': '---\n__proto__: { x: 1 }\n---\n# `</script><!--`' })
  const bundle = async () => {
    await build(root, { frontmatter: ['__proto__', 'toString'] })
    return read(root, 'dist/main.js').replace(/import\(.*\)/, '')
  }
  const code = await bundle()
  expect(code).not.toMatch(/<\/script|<!--/)
  expect(code.length).toBeLessThan(4000)
  expect(JSON.stringify((await run(root)).routes[0].frontmatter)).toBe('{"__proto__":{"x":1}}')
  edit(root, { 'a.md': '---\n__proto__: { x: 1 }\n---\nProse\n\n# `</script><!--`' })
  expect(await bundle()).toBe(code)
})

test('the declarations know the paths, alone and beside the general types', async () => {
  const root = makeApp({ 'a.md': '', 'b.md': `---\nslug: '"*/\${x}\`'\n---` })
  symlinkSync(MODULES, join(root, 'node_modules'), 'junction')
  await build(root, { dts: 'types/routes.d.ts', frontmatter: ['tags'] })
  writeFiles(root, {
    'use.ts': `import { type RoutePath, resolve, routes } from 'virtual:permaslug/routes'
      export const paths: RoutePath[] = ['/a', '/"*/\${x}\`', '/missing']
      export const page = resolve(location)?.load<{ default: string }>()
      export const keys = [routes[0].frontmatter.tags, routes[0].frontmatter.secret]`,
  })
  const faults = (types, files) => {
    const compilerOptions = { strict: true, noEmit: true, module: 'preserve', lib: ['es2022', 'dom'], types }
    writeFiles(root, { 'tsconfig.json': JSON.stringify({ compilerOptions, files }) })
    const { stdout } = spawnSync(join(MODULES, '.bin/tsc'), { cwd: root, encoding: 'utf8' })
    return stdout.match(/error.*/g) ?? []
  }
  const general = ['@permaslug/unplugin/client']
  const expected = [expect.stringContaining('/missing'), expect.stringContaining('secret')]
  expect(faults(general, ['use.ts'])).toEqual([])
  expect(faults([], ['use.ts', 'types/routes.d.ts'])).toEqual(expected)
  expect(faults(general, ['use.ts', 'types/routes.d.ts'])).toEqual(expected)
})

test('client.d.ts has the types that `dts` writes', () => {
  expect(readFileSync(join(import.meta.dirname, '../client.d.ts'), 'utf8')).toContain(
    moduleTypes('virtual:permaslug/*', ' string', 'Record<string, unknown>'),
  )
})

test.each([
  [{ dst: true }, 'Did you mean `dts`?'],
  [{ dts: 'src/main.ts' }, 'ends in .d.ts'],
  [{ manifest: '../routes.json' }, 'a file name in the output folder'],
  [{ manifest: '/routes.json' }, 'a file name in the output folder'],
  [{ frontmatter: 'tags' }, 'a list of strings'],
  [{ contnet: 'docs' }, 'Did you mean `content`?'],
  [null, 'must be an object'],
])('refuses %j', (options, message) => {
  expect(() => permaslug(options)).toThrow(message)
})

test('the site of a plugin that no bundler runs says so', () => {
  expect(() => permaslug().site.page('a.md')).toThrow('Put the same plugin object in `plugins`')
})
