import { execSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'

const example = join(import.meta.dirname, '..')
const folder = mkdtempSync(join(tmpdir(), 'brands-'))
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
let formatted = []

beforeAll(() => {
  copyFileSync(join(example, 'brands.json'), join(folder, 'brands.json'))
  const PATH = join(example, '../../node_modules/.bin') + delimiter + process.env.PATH
  execSync(readJson(example, 'package.json').scripts.format, { cwd: folder, env: { ...process.env, PATH } })
  formatted = readJson(folder, 'formatted-brands.json')
})
afterAll(() => rmSync(folder, { recursive: true }))

test.each([
  ['北京科技', 'bei jing ke ji', 'BEI JING KE JI', 'bei-jing-ke-ji'],
  ['iPhone', 'iphone', 'IPHONE', 'iphone'],
  ['Café Müller', 'cafe muller', 'CAFE MULLER', 'cafe-muller'],
  ['Москва Софт', 'moskva soft', 'MOSKVA SOFT', 'moskva-soft'],
  ['C++ Works', 'c++ works', 'C++ WORKS', 'c-plus-plus-works'],
  ['', '', '', ''],
  ['   ', '', '', ''],
])('formats %j', (original, lowercase, uppercase, slug) => {
  expect(formatted).toContainEqual({ original, lowercase, uppercase, slug })
})

test('keeps every name, in order', () => {
  expect(formatted.map(({ original }) => original)).toEqual(readJson(example, 'brands.json'))
})

test('the committed result is what the command writes', () => {
  expect(readJson(example, 'formatted-brands.json')).toEqual(formatted)
})
