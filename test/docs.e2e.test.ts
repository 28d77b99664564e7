// Runs each js block of the docs in which a statement is followed by its result, as in `slugify('A') // 'a'`.
import { spawnSync } from 'node:child_process'
import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseAst } from 'rollup/parseAst'
import { expect, test } from 'vitest'

const ROOT = join(import.meta.dirname, '..')
const RESULT = /\/\/ ('.*'|".*"|\[.*\]|\{.*\}|-?\d+|true|false)$/.source
/** After a comma, such a comment is a note in a configuration. */
const RESULT_LINE = new RegExp(`(?<!, *)${RESULT}`, 'gm')
const NEXT_RESULT = new RegExp(`\\s*${RESULT}`, 'my')

/** A page imports the main entry once, so every example may use it. */
const PRELUDE = `import { deepStrictEqual as $same } from 'node:assert'
Object.assign(globalThis, await import('@permaslug/core'));`

function fromWorkspace(code) {
  return code
    .replace(/'permaslug(\/(?:lite|node|presets|ja|zh))?'/g, "'@permaslug/core$1'")
    .replace(/'permaslug\/(remark|remark\/lite|site)'/g, "'@permaslug/$1'")
}

function withChecks(code) {
  let checked = code
  let count = 0
  for (const statement of parseAst(code).body.reverse()) {
    NEXT_RESULT.lastIndex = statement.end
    const result = NEXT_RESULT.exec(code)?.[1]
    const value = statement.expression ?? statement.declarations?.[0].init
    if (!result || !value) continue
    const check = `($value => ($same($value, ${result}), $value))(${code.slice(value.start, value.end)})`
    checked = `${checked.slice(0, value.start)}${statement.expression ? ';' : ''}${check}${checked.slice(value.end)}`
    count++
  }
  expect(count, 'Each result must follow a top-level statement').toBe(code.match(RESULT_LINE).length)
  return checked
}

function run(code) {
  const args = ['--input-type=module', '--eval', PRELUDE + withChecks(fromWorkspace(code))]
  return spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' })
}

const examples = globSync(['README.md', 'docs/*.md', 'packages/*/README.md'], { cwd: ROOT }).flatMap(
  (file) => {
    const page = readFileSync(join(ROOT, file), 'utf8')
    return [...page.matchAll(/^```js\n(.*?)^```/gms)]
      .filter(([, code]) => code.match(RESULT_LINE))
      .map((block) => [`${file}:${page.slice(0, block.index).split('\n').length}`, block[1]])
  },
)

test.each(examples)('%s', (_, code) => {
  const { status, stderr } = run(code)
  expect(status, stderr).toBe(0)
})

test('a wrong result fails', () => {
  expect(run("const a = slugify('Ä') // 'a'\nslugify(a)\n// 'b'\n").stderr).toContain("'a' !== 'b'")
})
