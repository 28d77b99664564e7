import { expect, test } from 'vitest'
import { expectRefusal, project } from './project.ts'

test('refuses a folder as standard input', () =>
  expectRefusal(project().shell('permaslug batch < .'), 'folder'))

test.each([
  ['lines', [], 'b'],
  ['CSV', ['--column', 'name'], '1,b'],
])('%s much larger than the heap stream through', (_, flags, last) => {
  const { shell } = project()
  const rows = `echo id,name; for i in {1..100}; do yes "${'long text '.repeat(60)},a" | head -1000; done; echo ${last}`
  const command = `NODE_OPTIONS=--max-old-space-size=32 permaslug batch ${flags.join(' ')}`
  expect(shell(`(${rows}) | ${command} | wc -l`).stdout.trim()).toBe('100002')
})
