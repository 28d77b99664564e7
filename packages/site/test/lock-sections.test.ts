import { expect, test } from 'vitest'
import { history, page, prose } from './content.ts'

async function change(before, after, options) {
  const site = history(options)
  await site.publish(before)
  return site.publish(after)
}

test('a reworded heading keeps every id that it had', async () => {
  const site = history()
  await site.publish({ 'a.md': page({ Install: 'install', Usage: 'usage' }) })
  await site.publish({ 'a.md': page({ Setup: 'install', Usage: 'usage' }) })
  expect((await site.publish({ 'a.md': page({ Usage: 'usage', Start: 'install' }) })).ids['/a']).toEqual([
    'usage',
    'start install setup',
  ])
  expect((await site.publish({ 'a.md': page({ Install: 'install' }) })).ids['/a']).toEqual([
    'install setup start',
  ])
})

test.each([
  ['with one line of text', '## Install\n\nRun it.\n', '## Setup\n\nRun it.\n', ['setup install']],
  [
    'with no text',
    '## A\n## Old name\n## B\n',
    '## A\n## Quite different\n## B\n',
    ['a', 'quite-different old-name', 'b'],
  ],
  [
    'into another case, with new text',
    page({ 'node-linker': 'x' }),
    page({ nodeLinker: 'y' }),
    ['nodelinker node-linker'],
  ],
  [
    'by its subsections',
    page({ Old: 'x', '### One': 1, '### Two': 2 }),
    page({ First: 'z', New: 'y', '### One': 1, '### Two': 2 }),
    ['first', 'new old', 'one', 'two'],
  ],
  [
    'by a longer name',
    page({ A: 1, filterByPort: 'x' }),
    page({ 'log.filterByPort(n)': 'y', A: 1 }),
    ['log-filterbyport-n filterbyport', 'a'],
  ],
  ['with a written id', page({ Install: 'x' }), page({ 'Install {#get}': 'x' }), ['get install']],
  ['without its number', page({ 'Step 2': 'x' }), page({ Step: 'x' }), ['step step-2']],
])('a heading is recognised %s', async (_, before, after, ids) => {
  expect((await change({ 'a.md': before }, { 'a.md': after })).ids['/a']).toEqual(ids)
})

test('a second Example above the first does not take its id', async () => {
  const { ids } = await change(
    { 'a.md': page({ Example: 'first' }) },
    {
      'a.md': page([
        ['Example', 'second'],
        ['Example', 'first'],
      ]),
    },
  )
  expect(ids['/a']).toEqual(['example-1', 'example'])
})

test('the number of a removed repeat is not given to a new one', async () => {
  const site = history()
  const examples = (...topics) => ({ 'a.md': page(topics.map((topic) => ['Example', topic])) })
  await site.publish(examples(1, 2, 3))
  expect((await site.publish(examples(1, 3))).ids['/a']).toEqual(['example', 'example-2'])
  expect(
    (
      await site.publish({
        'a.md': page([
          ['Example', 1],
          ['Example', 3],
          ['Example', 2],
        ]),
      })
    ).ids['/a'],
  ).toEqual(['example', 'example-2', 'example-1'])
})

test('a section that replaced another gets no alias, and the loss is reported once', async () => {
  const site = history()
  await site.publish({ 'a.md': page({ One: 1, Pricing: 2, Three: 3 }) })
  const { ids, site: built } = await site.publish({ 'a.md': page({ One: 1, Security: 4, Three: 3 }) })
  expect(ids['/a']).toEqual(['one', 'security', 'three'])
  expect(built.problems).toMatchObject([
    { rule: 'removed-anchor', file: 'content/a.md', message: expect.stringContaining('`#pricing`') },
  ])
  expect((await site.publish()).rules).toEqual([])
})

test('a removed section is not aliased to a sibling from the same template', async () => {
  const option = (name) => `## ${name}\n\n${prose('template')} ${name} is off.\n\n`
  const { ids } = await change({ 'a.md': option('color') + option('sound') }, { 'a.md': option('color') })
  expect(ids['/a']).toEqual(['color'])
})

test('a moved section is followed through later renames and moves, in one hop', async () => {
  const site = history()
  const [a, b] = [
    { A: 'a', More: 'more' },
    { B: 'b', Rest: 'rest' },
  ]
  await site.publish({ 'a.md': page({ ...a, Tips: 'tips' }), 'b.md': page(b) })
  expect((await site.publish({ 'a.md': page(a), 'b.md': page({ ...b, Hints: 'tips' }) })).moved).toEqual({
    '/a#tips': '/b#hints',
  })
  const later = await site.publish({
    'a.md': null,
    'z.md': page(a),
    'b.md': page(b),
    'c.md': page({ C: 'c', Tips: 'tips' }),
  })
  expect(later.moved).toEqual({ '/z#tips': '/c#tips', '/b#hints': '/c#tips' })
  expect(later.redirects).toEqual({ '/a': '/z' })
})

test('a section that became a page leads to that page', async () => {
  const { moved } = await change(
    { 'a.md': page({ A: 'a', Tips: 'tips' }) },
    { 'a.md': page({ A: 'a' }), 'tips.md': `---\ntitle: Tips\n---\n${prose('tips')}` },
  )
  expect(moved).toEqual({ '/a#tips': '/tips' })
})

test('a page that was split evenly has no redirect, but each section is found', async () => {
  const { redirects, moved, rules } = await change(
    { 'all.md': page({ One: 1, Two: 2 }), 'x.md': page({ X: 'x' }), 'y.md': page({ Y: 'y' }) },
    { 'all.md': null, 'x.md': page({ X: 'x', One: 1 }), 'y.md': page({ Y: 'y', Two: 2 }) },
  )
  expect([redirects, moved, rules]).toEqual([
    {},
    { '/all#one': '/x#one', '/all#two': '/y#two' },
    ['removed-page'],
  ])
})

test('a section whose text joined another becomes its alias', async () => {
  const { ids } = await change(
    { 'a.md': page({ One: 1, Two: 2 }) },
    { 'a.md': `## One\n\n${prose(1)}\n\n${prose(2)}\n` },
  )
  expect(ids['/a']).toEqual(['one two'])
})

test('a change of the slug rule keeps the old ids', async () => {
  const site = history()
  await site.publish({ 'a.md': page({ Größe: 'x' }) }, { slug: 'github' })
  expect((await site.publish({}, { slug: { locale: 'de' } })).ids['/a']).toEqual(['groesse größe'])
})
