import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import permaslug from '@permaslug/unplugin/vite'
import { expect, test } from 'vitest'
import { moduleTypes } from '../src/module/declarations.ts'
import { edit, makeApp, makeMovedApp, read, run } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

const { build } = bundlers.rollup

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
