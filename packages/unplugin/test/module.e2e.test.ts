import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { makeApp } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

const { build } = bundlers.rollup
const MODULES = join(import.meta.dirname, '../../../node_modules')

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
