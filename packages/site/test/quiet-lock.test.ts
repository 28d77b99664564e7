import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { history, page, prose } from './content.ts'

test('an edit that changes no URL leaves the lock alone, until a section has drifted too far to be found', async () => {
  const site = history()
  const sentences = Array.from({ length: 20 }, (_, i) => prose(i, 12))
  const text = (heading) => `---\ntitle: Tea\n---\n## ${heading}\n\n${sentences.join(' ')}\n`
  await site.publish({ 'a.md': text('Brew'), 'b.md': page({ Other: 'b' }) })
  expect((await site.publish({ 'a.md': text('Brew!').replace('Tea', 'Green tea') })).changed).toBe(false)
  let writes = 0
  for (const i of sentences.keys()) {
    sentences[i] = prose(`new ${i}`, 12)
    writes += (await site.publish({ 'a.md': text('Brew') })).changed
  }
  expect([writes >= 1, writes <= 4]).toEqual([true, true])
  expect(
    (
      await site.publish({
        'a.md': page({ Stays: 'a' }),
        'b.md': page({ Other: 'b' }) + text('Steep').split('---\n')[2],
      })
    ).moved,
  ).toEqual({ '/a#brew': '/b#steep' })
})

test('a page that is renamed keeps its place, so one line changes', async () => {
  const site = history()
  await site.publish({ 'a.md': page({ One: 1 }), 'b.md': page({ Two: 2 }) })
  const before = site.lockText().split('\n')
  await site.publish({ 'a.md': null, 'z.md': page({ One: 1 }) })
  expect(
    site
      .lockText()
      .split('\n')
      .filter((line, i) => line !== before[i]),
  ).toHaveLength(1)
})

test('a frozen lock of format 1 passes with other fingerprints, new kinds of anchor and corrected slugs', async () => {
  const site = history({ lock: 'frozen' })
  const anchor = (id, text) => ({ id, depth: id ? 2 : 0, text, print: id === 'plain' ? 'AAAAA' : '' })
  const anchors = [
    anchor('', ''),
    anchor('q-mit-a', 'Q&A'),
    anchor('one-a-wide', 'One {#a .wide}'),
    anchor('plain', 'Plain'),
  ]
  writeFileSync(
    site.lockFile,
    JSON.stringify({ version: 1, pages: [{ path: '/1.1', file: 'content/a.md', anchors }] }),
  )
  const text = '---\nlang: ko\nslug: 1.10\n---\n## Q&A\n## One {#a .wide}\n## Plain\n<a id="note"></a>\n'
  expect(await site.publish({ 'a.md': text })).toMatchObject({ rules: [], redirects: { '/1.1': '/1.10' } })
  expect((await site.publish({ 'a.md': text.replace('Plain', 'Simple') })).rules).toContain('stale-lock')
})
