import { describe, expect, test } from 'vitest'
import { article, builtHistory, THEMES } from './built.ts'
import { history, page, prose } from './content.ts'

async function change(before, after) {
  const site = history()
  await site.publish(before)
  return site.publish(after)
}

const section = (heading, ...texts) => `${heading}\n\n${texts.join('\n\n')}\n\n`
const idsAfter = async (before, after) => (await change({ 'a.md': before }, { 'a.md': after })).ids['/a']

describe('a section that is gone leads to its heir', () => {
  const short = prose('short', 20)

  test('a long section that took in its text', async () => {
    const before =
      section('## Guide', prose(1, 900)) + section('## Other', prose(2)) + section('## Note', short)
    const after = section('## Guide', prose(1, 900), short) + section('## Other', prose(2))
    expect(await idsAfter(before, after)).toEqual(['guide note', 'other'])
  })

  test('the same in a built site', async () => {
    const site = builtHistory()
    const guide = (rest) => ({
      'a/index.html': THEMES.main(`${article('A')}<h2 id="guide">Guide</h2><p>${prose(1, 900)}</p>${rest}`),
    })
    await site.keep(guide(`<h2 id="note">Note</h2><p>${short}</p>`))
    const { changes } = await site.keep(guide(`<p>${short}</p>`))
    expect(changes).toMatchObject([{ url: '/a/#note', kind: 'redirected', to: '/a/#guide' }])
  })

  test('a new section in its place that kept a third of its text', async () => {
    const before = section('## One', prose(1)) + section('## Caching', prose('old', 40), short)
    const after =
      section('## One', prose(1)) +
      section('## Storage', prose('new', 200), short) +
      section('## Extra', prose(3))
    expect(await idsAfter(before, after)).toEqual(['one', 'storage caching', 'extra'])
  })

  test('its parent, where only its heading went, although its text is from a template', async () => {
    const method = (name, label) => section(`## ${name}`, prose(name)) + section(label, prose('options'))
    expect(
      await idsAfter(
        method('get', '### Options') + method('put', '### Options'),
        method('get', '**Options**') + method('put', '**Options**'),
      ),
    ).toEqual(['get options', 'put options-1'])
  })

  test('the one edited section that names the option which it was about', async () => {
    const rest = section('## cache', prose(3))
    expect(
      await idsAfter(
        section('## onlyBuilt', prose(1)) + rest + section('## allowBuilds', prose(2)),
        rest +
          section('## allowBuilds', prose(2), 'It replaces `onlyBuilt`, which has been removed for good.'),
      ),
    ).toEqual(['cache', 'allowbuilds onlybuilt'])
  })

  test('a new section in its place whose heading gained a word', async () => {
    expect(
      await idsAfter(
        page({ One: 1, 'Filter tags': 2 }),
        page({ One: 1, 'Filter by name': 3, 'Filter by tag': 4 }),
      ),
    ).toEqual(['one', 'filter-by-name', 'filter-by-tag filter-tags'])
  })

  test('the first subsection of a heading that only gathered them', async () => {
    expect(
      await idsAfter(
        page({ Intro: 0, Hooks: '', '### Load': 1, '### Save': 2 }),
        page({ Intro: 0, Load: 1, Save: 2 }),
      ),
    ).toEqual(['intro', 'load hooks', 'save'])
  })

  test('a new page with its name, and the only section with its name from code, both rewritten', async () => {
    const { moved } = await change(
      { 'a.md': page({ A: 'a', Logging: 1, maxWorkers: 2 }), 'b.md': page({ B: 'b' }) },
      {
        'a.md': page({ A: 'a' }),
        'b.md': page({ B: 'b', maxWorkers: 3 }),
        'log.md': page({ '# Logging': 4 }),
      },
    )
    expect(moved).toEqual({ '/a#logging': '/log#logging', '/a#maxworkers': '/b#maxworkers' })
  })

  test('the top of its page, for a title that moved into the front matter', async () => {
    const site = history()
    await site.publish({ 'a.md': page({ '# Guide': 1, Usage: 2 }) })
    const after = await site.publish({
      'a.md': `---\ntitle: Guide\n---\n${prose(1)}\n\n${page({ Usage: 2 })}`,
    })
    expect(after.rules).toEqual([])
    expect(after.site.guesses).toMatchObject([{ url: '/a#guide', to: '/a' }])
    expect((await site.publish()).changed).toBe(false)
    await site.publish({ 'a.md': `---\ntitle: Guide\n---\n${prose(1)}\n\n${page({ Use: 2 })}` })
    expect(site.lockText()).toContain('"depth":0,"text":"Guide","was":["#guide"]')
  })
})

describe('a section that is gone has no heir', () => {
  test.each([
    [
      'in the next of a series',
      section('## Version 8', prose('steps', 15), prose(8)),
      section('## Version 9', prose('steps', 15), prose(9)),
    ],
    [
      'in a sibling whose name has another word',
      page({ One: 1, 'The Vue plugin': 2 }),
      page({ One: 1, 'The Solid plugin': 3, Extra: 4 }),
    ],
    [
      'in a section that named it all along',
      section('## onlyBuilt', prose(1)) + section('## cache', prose(2), 'See `onlyBuilt`.'),
      section('## cache', prose(2), 'See `onlyBuilt`.'),
    ],
    [
      'in the sibling that its closing note fell to',
      section('## Brew', prose(1)) + section('## Volta', prose(2, 60), prose('note', 12)),
      section('## Brew', prose(1), prose('note', 12)),
    ],
    [
      'in a subsection, if it had a subject of its own',
      page({ One: 0, Pricing: 1, '### Contact': 2 }),
      page({ One: 0, '### Contact': 2 }),
    ],
  ])('%s', async (_, before, after) => {
    const { ids, rules } = await change({ 'a.md': before }, { 'a.md': after })
    expect([ids['/a'].filter((each) => each.includes(' ')), rules]).toEqual([[], ['removed-anchor']])
  })

  test('in a section of another page that only has its heading', async () => {
    const { moved } = await change(
      { 'a.md': page({ A: 'a', 'Next steps': 1 }), 'b.md': page({ B: 'b' }) },
      { 'a.md': page({ A: 'a' }), 'b.md': page({ B: 'b', 'Next steps': 2 }) },
    )
    expect(moved).toEqual({})
  })
})

describe('a typo that is mended on a page from a template', () => {
  const from = (name, heading, more = {}) =>
    page({ [`# ${name}`]: name, [heading]: 'install', ...more, Usage: 'usage' })
  const before = {
    'a.md': from('A', 'Instalation'),
    'b.md': from('B', 'Installation'),
    'c.md': from('C', 'Installation'),
  }

  test.each([
    ['as another page goes', { 'a.md': from('A', 'Installation'), 'b.md': null }],
    [
      'as a new page repeats the typo',
      { 'a.md': from('A', 'Installation'), 'd.md': from('D', 'Instalation') },
    ],
    [
      'as the text is touched up and a section is added',
      {
        'a.md': from('A', 'Installation', { Extra: 1 }).replace('## Extra', 'Three more words.\n\n## Extra'),
      },
    ],
  ])('keeps its anchor %s', async (_, after) => {
    const { ids, moved } = await change(before, after)
    expect([ids['/a'][1], moved]).toEqual(['installation instalation', {}])
  })

  test('keeps its anchor where the page is then just like one that goes', async () => {
    const stub = (heading) => page({ [heading]: 'install', Usage: 'usage' })
    const { ids } = await change(
      { 'a.md': stub('Instalation'), 'b.md': stub('Installation') },
      { 'a.md': stub('Installation'), 'b.md': null },
    )
    expect(ids['/a'][0]).toBe('installation instalation')
  })

  test('keeps its anchor among sections that all have one text', async () => {
    const stubs = (...headings) => page(headings.map((heading) => [heading, 'todo']))
    expect(await idsAfter(stubs('Intro', 'Uasge'), stubs('Intro', 'Setup', 'Usage'))).toEqual([
      'intro',
      'setup',
      'usage uasge',
    ])
  })
})

describe('when the first of two equal headings is deleted', () => {
  test('both ids lead to the one that is left', async () => {
    const examples = (...topics) => page(topics.map((topic) => ['Example', topic]))
    expect(await idsAfter(examples(1, 2), examples(2))).toEqual(['example-1 example'])
  })

  test('its id follows its text, if that went elsewhere', async () => {
    const { ids, moved } = await change(
      {
        'a.md': page([
          ['Example', 1],
          ['Example', 2],
        ]),
        'b.md': page({ B: 'b' }),
      },
      { 'a.md': page({ Example: 2 }), 'b.md': page({ B: 'b', Demo: 1 }) },
    )
    expect([ids['/a'], moved]).toEqual([['example-1'], { '/a#example': '/b#demo' }])
  })

  test('the headings beside it tell which is left', async () => {
    const before = page([
      ['Example', ''],
      ['### One', 1],
      ['Example', ''],
      ['### Two', 2],
    ])
    const after = page({ Example: '', '### Two': 2, Other: 3, '### One': 1 })
    expect((await idsAfter(before, after))[0]).toBe('example-1')
  })
})

describe('a hand-written anchor', () => {
  test.each([
    ['a.md', '<a id="old"></a>\n\n## Two\n'],
    ['a.md', '## Two\n<a name="old"></a>\n'],
    ['a.md', '## Two <span id="old"></span>\n'],
    ['a.mdx', '## Two\n\n<a id="old" />\n'],
  ])('stays an alias when it is deleted from %s: %j', async (file, heading) => {
    const text = (start) => `${page({ One: 1 })}\n${start}\n${prose(2)}\n`
    expect((await change({ [file]: text(heading) }, { [file]: text('## Two\n') })).ids['/a']).toEqual([
      'one',
      'two old',
    ])
  })

  test('follows its section to another page, and its page to another path', async () => {
    const tips = section('## Tips', '<a id="hints"></a>', prose('tips'))
    const site = history()
    await site.publish({ 'a.md': page({ A: 'a' }) + tips, 'b.md': page({ B: 'b' }) })
    await site.publish({ 'a.md': page({ A: 'a' }), 'b.md': page({ B: 'b' }) + tips })
    const { moved } = await site.publish({ 'b.md': null, 'c.md': page({ B: 'b' }) + tips })
    expect(moved).toEqual({ '/a#tips': '/c#tips', '/a#hints': '/c#tips' })
  })

  test('is no other `id` or `name`, and none in code', async () => {
    const site = history()
    await site.publish({
      'a.md': section('## One', '<div id="chart"><input name="query"></div>', '`<a id="shown">`'),
    })
    expect(site.lockText()).not.toContain('"was"')
  })

  test('does not fail a frozen lock of format 1, which lacks it', async () => {
    const site = history()
    await site.publish({ 'a.md': section('## One', prose(1)) })
    site.edit({
      '../permaslug.lock.json': site.lockText().replace('"version": 2', '"version": 1'),
      'a.md': section('## One', '<a id="old"></a>', prose(1)),
    })
    expect((await site.publish({}, { lock: 'frozen' })).rules).toEqual([])
  })
})

test('a file that is saved again in NFD leaves the lock alone, and is found when it moves', async () => {
  const text =
    section('## Été', 'Le café était déjà très chargé à côté.') +
    section('## 설치', '이 문서는 설치 방법을 설명합니다')
  const site = history()
  await site.publish({ 'a.md': text })
  expect((await site.publish({ 'a.md': text.normalize('NFD') })).changed).toBe(false)
  const after = await site.publish({ 'a.md': null, 'b.md': text.replace('Été', 'Hiver').normalize('NFD') })
  expect([after.redirects, after.ids['/b'][0]]).toEqual([{ '/a': '/b' }, 'hiver ete'])
})
