import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeProject } from './support/project.ts'

const CHECK = join(import.meta.dirname, '../scripts/check-imports.ts')

/** What the check says of a package with these sources, if it fails. */
function lint(sources) {
  const files = Object.entries(sources).map(([name, text]) => [`packages/one/src/${name}`, text])
  const cwd = makeProject(Object.fromEntries(files))
  const { status, stderr } = spawnSync(process.execPath, [CHECK], { cwd, encoding: 'utf8' })
  return status === 0 ? '' : stderr
}

const IMPORTS = {
  'a value': (file) => `import { a } from '${file}'\nexport const b = a`,
  'a type': (file) => `import type { A } from '${file}'\nexport type B = A`,
  'an exported type': (file) => `export type { A } from '${file}'`,
  'a type on demand': (file) => `export type B = import('${file}').A`,
  'a module on demand': (file) => `export const b = () => import('${file}')`,
}
const A = 'export const a = 1\nexport type A = 1\n'

test.each(Object.entries(IMPORTS))('a circle that %s closes fails', (_, importing) => {
  expect(lint({ 'x/a.ts': `import './b.ts'\n${A}`, 'x/b.ts': importing('./a.ts') })).toMatch(
    /^Files .* in a circle/,
  )
  const folders = { 'x/a.ts': A, 'x/c.ts': "import '../top.ts'", 'top.ts': "import './y/d.ts'", 'y/d.ts': A }
  expect(lint({ ...folders, 'y/b.ts': importing('../x/a.ts') })).toContain('y/b.ts:1 imports ../x/a.ts')
})

test('imports that point one way pass, and `private` does not', () => {
  expect(lint({ 'x/a.ts': A, 'y/b.ts': IMPORTS['a type']('../x/a.ts') })).toBe('')
  expect(lint({ 'a.ts': 'export class A {\n  private b = 1\n  c = this.b\n}' })).toContain(
    'a.ts:2: Write `#name`',
  )
})
