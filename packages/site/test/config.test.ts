import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'

const PAGE = { 'docs/Größe A.md': '' }
const OPTIONS = '{ "content": "docs", "slug": { "locale": "de" } }'

async function pathWith(files, inline) {
  return (await loadSite({ root: makeProject({ ...PAGE, ...files }), ...inline })).manifest.routes[0].path
}

test.each([
  ['ts', `const options: object = ${OPTIONS}\nexport default options`],
  ['js', `export default ${OPTIONS}`],
  ['js', `module.exports = ${OPTIONS}`],
  ['mjs', `export default await Promise.resolve(${OPTIONS})`],
  ['json', OPTIONS],
  ['json', `\ufeff${OPTIONS}\r\n`],
  ['json', Buffer.from(`\ufeff${OPTIONS}`, 'utf16le')],
  ['js', Buffer.from(`\ufeffexport default ${OPTIONS}`, 'utf16le')],
])('permaslug.config.%s is read (%#)', async (type, text) => {
  expect(await pathWith({ [`permaslug.config.${type}`]: text })).toBe('/groesse-a')
})

test('inline options win, key by key', async () => {
  const files = { 'permaslug.config.json': OPTIONS, 'other.json': '{ "content": "docs", "base": "/other" }' }
  expect(await pathWith(files, { slug: { separator: '_' }, content: undefined })).toBe('/groesse_a')
  expect(await pathWith(files, { slug: 'github' })).toBe('/größe-a')
  expect(await pathWith(files, { config: false, content: 'docs' })).toBe('/grosse-a')
  expect(await pathWith(files, { config: 'other.json' })).toBe('/other/grosse-a')
})

test.each([
  [{ trailingslash: true }, /Unknown option `trailingslash`. Did you mean `trailingSlash`\?/],
  [{ slug: { seperator: '_' } }, /`slug.seperator`. Did you mean `slug.separator`\?/],
  [{ headings: { alias: 'github' } }, /Did you mean `headings.aliases`\?/],
  [{ base: 'https://example.com' }, /`base` must be a path/],
  [{ content: [{ folder: 'docs' }] }, /`content` must be/],
  [{ redirects: ['caddy'] }, /`redirects` must be a list of "html"/],
  [{ include: '' }, /`include` must be a glob/],
  [{ config: 'nope.json' }, /nope.json: There is no such file/],
])('%j is refused', async (options, message) => {
  await expect(pathWith({}, options)).rejects.toThrow(message)
})

test.each([
  [
    { 'permaslug.config.json': '{ "contents": "docs" }' },
    /^permaslug.config.json: Unknown option `contents`. Did you mean `content`/,
  ],
  [
    { 'permaslug.config.json': '{\n"content": "docs",\n}' },
    /^permaslug.config.json: It is not valid JSON on line 3/,
  ],
  [
    { 'permaslug.config.json': Buffer.from('{ "content": "\xe9" }', 'latin1') },
    /^permaslug.config.json: .*legacy code page/,
  ],
  [{ 'permaslug.config.ts': 'export default {' }, /^permaslug.config.ts: .*Unexpected token/],
  [{ 'permaslug.config.js': 'export default 3' }, /^permaslug.config.js: The options must be an object/],
  [
    { 'permaslug.config.js': '', 'permaslug.config.json': '{}' },
    /permaslug.config.js and permaslug.config.json.*Keep one/,
  ],
])('a bad config file is named (%#)', async (files, message) => {
  await expect(pathWith(files)).rejects.toMatchObject({
    name: 'PermaslugError',
    message: expect.stringMatching(message),
  })
})
