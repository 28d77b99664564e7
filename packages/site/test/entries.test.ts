import { readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { builtHistory, THEMES } from './built.ts'
import { prose } from './content.ts'
import { MEMBERS, pump, reference } from './reference.ts'

const { anchor, doxygen, heading, oldDoxygen, rustdoc, term } = MEMBERS

async function sectionsOf(content) {
  const site = builtHistory()
  await site.keep({ 'index.html': THEMES.main(`<h1>Title</h1><h2 id="top">Top</h2>${content}`) })
  return site.lock().pages[0].anchors.slice(1)
}

/** Where each old URL that has changed leads, or `null` if it leads nowhere. */
async function change(before, after) {
  const site = builtHistory()
  await site.keep(before)
  const { changes } = await site.keep(after)
  return Object.fromEntries(
    changes.flatMap(({ url, kind, to }) => (kind === 'new' ? [] : [[url, to ?? null]])),
  )
}

describe('an entry is read', () => {
  test.each([
    ['from a term', term('x', 'start', 1), 'start()'],
    ['from an anchor before a box', anchor('x', 'start', 1), 'start()'],
    ['from a row that the page links to', MEMBERS.row('x', 'start', 1), 'start()'],
    ['with the whole first row of its signature', oldDoxygen('x', 'start', 1), 'void Pump::start(int)'],
    ['with the heading that follows a link to the source', rustdoc('x', 'start', 1), 'pub fn start(&self)'],
    [
      'from a box whose id is made from its words',
      `<div id="option-speed"><b>--speed</b><p>Fast.</p></div>`,
      '--speed',
    ],
  ])('%s', async (_, content, text) => {
    expect((await sectionsOf(content)).slice(1)).toMatchObject([{ depth: 7, text }])
  })

  test('within another, and the text after both belongs to the heading again', async () => {
    const after = `<p>${prose('after')}</p>`
    const sections = await sectionsOf(
      `<dl><dt id="Pump">Pump</dt><dd>${term('Pump.start', 'start', 1)}</dd></dl>${after}`,
    )
    expect(sections.map(({ id, depth }) => [id, depth])).toEqual([
      ['top', 2],
      ['Pump', 7],
      ['Pump.start', 8],
    ])
    expect(sections[0]).toEqual((await sectionsOf(after))[0])
  })
})

test.each([
  [
    'a footnote',
    '<p>Text<sup><a href="#fn1" id="fnref1">1</a></sup></p><ol><li id="fn1"><p>A note.</p></li></ol>',
  ],
  [
    'a footnote of Sphinx',
    '<a href="#smith">1</a><dl class="footnote"><dt id="smith">1</dt><dd>A note.</dd></dl>',
  ],
  [
    'a line number',
    '<div class="line"><a name="l00012"></a>int main()</div><a href="#L3">3</a><div id="L3">return</div>',
  ],
  ['a block of code', '<div id="cb1"><pre><span id="cb1-1"><a href="#cb1-1"></a>let x</span></pre></div>'],
  ['a tab', '<a role="tab" href="#panel-npm">npm</a><div id="panel-npm" role="tabpanel">npm install</div>'],
  ['a fold', '<a data-bs-toggle="collapse" href="#c8f3a">More</a><div id="c8f3a">The rest of it.</div>'],
  ['a box with a random id', '<div id="chart-x81kq2">Sales by month</div><div id="radix-:r1:">Radix</div>'],
  [
    'a term with a random id',
    '<dl><dt id="0b5ed3a2-6c1f-4a7e-9d10-3f2a5c7e8b91">Term</dt><dd>Text.</dd></dl>',
  ],
  ['an anchor in a paragraph', '<a href="#note">See</a><p><a id="note"></a>A note on it.</p>'],
  ['a box around a heading', '<a href="#usage">See</a><div id="usage"><p>Usage</p><h1>More</h1></div>'],
])('%s is no entry', async (_, content) => {
  expect((await sectionsOf(content)).map(({ id }) => id)).toEqual(['top'])
})

describe('an old anchor of an entry leads to that entry', () => {
  test.each([
    ['when the anchors change', anchor, anchor],
    ['when entries become headings', anchor, heading],
    ['when headings become entries', heading, term],
    ['when Doxygen changes its markup', oldDoxygen, doxygen],
  ])('%s', async (_, before, after) => {
    expect(await change({ 'api.html': pump(before, 'm') }, { 'api.html': pump(after, 'x') })).toEqual({
      '/api.html#m1': '/api.html#x1',
      '/api.html#m2': '/api.html#x2',
    })
  })

  test('among overloads that have no description, and change their order', async () => {
    const overloads = (member, prefix, types) =>
      reference('Pump', ...types.map((type) => member(prefix + type, 'fill', undefined, `${type} amount`)))
    const changes = await change(
      { 'api.html': overloads(oldDoxygen, 'a', ['int', 'float']) },
      { 'api.html': overloads(doxygen, 'b', ['long', 'float', 'int']) },
    )
    expect(changes).toEqual({ '/api.html#aint': '/api.html#bint', '/api.html#afloat': '/api.html#bfloat' })
  })

  test.each([
    ['with its text', term('start', 'start', 1), 'start'],
    ['with a name that says whose member it is', term('start', 'pump.start'), 'start'],
    ['with an id that says so', term('water.Pump.start', 'start'), 'water.Pump.start'],
  ])('on another page, %s', async (_, entry, id) => {
    const changes = await change(
      { 'api.html': reference('API', entry), 'more.html': reference('More') },
      { 'api.html': reference('API'), 'more.html': reference('More', entry) },
    )
    expect(changes).toEqual({ [`/api.html#${id}`]: `/more.html#${id}` })
  })

  test('on a page of its own', async () => {
    const changes = await change(
      { 'api.html': reference('API', term('start', 'start')) },
      { 'api.html': reference('API'), 'functions/pump.start.html': reference('Function start') },
    )
    expect(changes).toEqual({ '/api.html#start': '/functions/pump.start.html' })
  })
})

describe('an old anchor of an entry leads nowhere', () => {
  test('once its text is gone, although another entry stands in its place', async () => {
    const changes = await change(
      { 'api.html': reference('Pump', anchor('m1', 'start', 1), anchor('m2', 'stop', 2)) },
      { 'api.html': reference('Pump', anchor('m1', 'start', 1), anchor('m3', 'stopAll', 3)) },
    )
    expect(changes).toEqual({ '/api.html#m2': null })
  })

  test('if a term went, and another came that ends in the same word', async () => {
    const glossary = (id, name) =>
      reference('Terms', `<dl><dt id="${id}">${name}</dt><dd>${prose(id)}</dd></dl>`)
    const changes = await change(
      { 'a.html': glossary('minor', 'Minor release') },
      { 'a.html': glossary('major', 'Major release') },
    )
    expect(changes).toEqual({ '/a.html#minor': null })
  })

  test('if only its signature is on another page', async () => {
    const clone = rustdoc('method.clone', 'clone')
    const changes = await change(
      { 'pump.html': reference('Pump', clone), 'valve.html': reference('Valve') },
      { 'pump.html': reference('Pump'), 'valve.html': reference('Valve', clone) },
    )
    expect(changes).toEqual({ '/pump.html#method.clone': null })
  })
})

test.each([
  ['m1', '/api.html#details'],
  ['m2', '/api.html#m1'],
])('the anchor `%s` keeps working when it is deleted from text that stays', async (id, to) => {
  const page = pump(anchor, 'm')
  const changes = await change({ 'api.html': page }, { 'api.html': page.replace(`<a id="${id}"></a>`, '') })
  expect(changes).toEqual({ [`/api.html#${id}`]: to })
})

describe('the lock', () => {
  const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8')
  const files = { 'api.html': pump(anchor, 'm'), 'terms.html': reference('Terms', term('flow', 'flow', 3)) }

  test('has format 3 only if it has entries', async () => {
    const site = builtHistory()
    await site.keep({ 'api.html': reference('Pump') })
    expect(site.lock().version).toBe(2)
    await site.keep(files)
    expect(site.lock().version).toBe(3)
  })

  test('of format 3 opens whole', async () => {
    const site = builtHistory()
    writeFileSync(site.lockFile, fixture('lock-version-3'))
    const { changed, moved, rules } = await site.keep(files)
    expect([changed, moved, rules]).toEqual([false, { '/api.html#flow': '/terms.html#flow' }, []])
    expect(site.read('api.html')).toContain('<a id="m1"><span data-permaslug-keep id="old1"></span></a>')
  })

  // An earlier release wrote this lock for the same pages.
  test.each([1, 2])('of format %i passes as frozen without entries, and then gains them', async (version) => {
    const site = builtHistory()
    const text = fixture('lock-without-entries').replace('"version": 2', `"version": ${version}`)
    writeFileSync(site.lockFile, text)
    expect((await site.keep(files, { frozen: true })).rules).toEqual([])
    expect(site.lockText()).toBe(text)

    const { rules, guesses } = await site.keep(files)
    expect([rules, guesses, site.lock().version]).toEqual([[], [], 3])
    const { changes } = await site.keep({ ...files, 'api.html': pump(anchor, 'x') })
    expect(changes.map(({ to }) => to)).toEqual(['/api.html#x1', '/api.html#x2'])
  })

  test('without entries leaves their anchors to them when their page moves', async () => {
    const site = builtHistory()
    writeFileSync(site.lockFile, fixture('lock-without-entries'))
    const { redirects, moved } = await site.keep({
      'pump.html': files['api.html'],
      'terms.html': files['terms.html'],
    })
    expect([redirects, moved]).toEqual([{ '/api.html': '/pump.html' }, {}])
  })

  test('with entries is stale when the id of one changes', async () => {
    const site = builtHistory()
    await site.keep(files)
    expect((await site.keep({ ...files, 'api.html': pump(anchor, 'x') }, { frozen: true })).rules).toContain(
      'stale-lock',
    )
  })
})
