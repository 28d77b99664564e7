import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { article, builtHistory, filesIn, THEMES } from './built.ts'

const NAMES = ['index.html', 'a/index.html', 'b.html', 'b/c/index.html', 'é/index.html', 'c++.html']
const HEADINGS = ['Setup', 'Usage', 'Über', '茶', 'A&amp;B', 'Example']
const ADDED = /<span data-permaslug-keep [^>]*><\/span>|<script data-permaslug-keep .*?<\/script>/g

const DRESSES = {
  ...THEMES,
  hydrated: (content) => THEMES.main(`<div id="app">${content}</div>`),
  fragment: (content) => content,
  windows: (content) =>
    THEMES.main(content)
      .replaceAll('\n', '\r\n')
      .replace(/<\/?h2/g, (tag) => tag.toUpperCase()),
}
const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  damaged: (text) =>
    Buffer.concat(
      text
        .split('<p>')
        .flatMap((part, i) => [Buffer.from(i ? [0x3c, 0x70, 0x3e, 0xe2, 0xff] : []), Buffer.from(part)]),
    ),
  latin1: (text) =>
    Buffer.from(
      `<meta charset=latin1>${text.replace('<meta charset', '<meta name').replaceAll('茶', '&#33590;')}`,
      'latin1',
    ),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
}

const build = fc.record({
  names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 }),
  headings: fc.shuffledSubarray(HEADINGS, { minLength: 6 }),
  homes: fc.array(fc.nat(3), { minLength: 6, maxLength: 6 }),
  dress: fc.constantFrom(...Object.keys(DRESSES)),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
})

/** Six topics, each under some heading on one of three pages, or on none. */
function filesOf({ names, headings, homes, dress, encoding }) {
  const pages = names.map((name, page) => {
    const sections = headings.flatMap((heading, topic) => (homes[topic] === page ? [[heading, topic]] : []))
    return [
      name,
      ENCODINGS[encoding](
        DRESSES[dress](article(`Page ${page}`, { About: `page ${page}`, ...Object.fromEntries(sections) })),
      ),
    ]
  })
  return Object.fromEntries(pages)
}

function withoutAdded(bytes, encoding) {
  const [kind, swap] = [
    encoding.startsWith('utf16') ? 'utf16le' : 'latin1',
    (buffer) => (encoding === 'utf16be' ? Buffer.from(buffer).swap16() : buffer),
  ]
  return swap(Buffer.from(swap(bytes).toString(kind).replace(ADDED, ''), kind))
}

test('`keep` is idempotent, and taking out what it added gives back the input, byte for byte', async () => {
  const splicedEncodings = new Set()
  await fc.assert(
    fc.asyncProperty(fc.array(build, { minLength: 2, maxLength: 4 }), async (builds) => {
      const site = builtHistory({ force: true, redirects: ['html', 'netlify'] })
      for (const each of builds) {
        const input = filesOf(each)
        await site.keep(input)
        const [output, lock] = [filesIn(site.out), site.lockText()]
        for (const [name, bytes] of Object.entries(input)) {
          expect(withoutAdded(output[name], each.encoding).equals(bytes), name).toBe(true)
          if (!output[name].equals(bytes)) splicedEncodings.add(each.encoding)
        }
        expect(await site.keep()).toMatchObject({ changed: false, changes: [] })
        const hex = (files) =>
          Object.entries(files)
            .map(([name, bytes]) => `${name} ${bytes.toString('latin1')}`)
            .sort()
        expect([hex(filesIn(site.out)), site.lockText()]).toEqual([hex(output), lock])
      }
    }),
    { seed: 4, numRuns: 60 },
  )
  expect([...splicedEncodings].sort()).toEqual(Object.keys(ENCODINGS).sort())
})
