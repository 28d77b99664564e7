import { expect, test } from 'vitest'
import { builtHistory } from './built.ts'
import { prose } from './content.ts'

const TEMPLATE = 'template&lt;typename T &gt;'
const digest = (number) => `a${String(number).padStart(32, '0')}`

/** A member that has only its rows in the summary. */
const brief = (id, declaration, description) => `<table class="memberdecls">
  <tr><td class="memTemplParams"><a id="${id}"></a>${TEMPLATE}</td></tr>
  <tr><td class="memTemplItemLeft">void</td><td class="memTemplItemRight">${declaration}</td></tr>
  <tr><td class="mdescLeft">&#160;</td><td class="mdescRight">${description}</td></tr></table>`

/** A member with details. Doxygen has written the heading since 1.8.12. */
const detailed = (
  id,
  name,
  { heading = `${name}()`, type = 'void', parameter = '', end = '', text = '' } = {},
) => `
  <a id="${id}"></a>${heading && `<h2 class="memtitle">${heading}</h2>`}
  <div class="memitem"><div class="memproto"><div class="memtemplate">${TEMPLATE}</div><table class="memname">
  <tr><td class="memname">${type} Pump&lt; T &gt;::${name}</td><td>(</td><td class="paramtype">${parameter}</td>
  <td class="paramname"></td><td>)</td><td>${end}</td></tr></table></div><div class="memdoc"><p>${text}</p></div></div>`

const page = (title, ...parts) => `<title>${title}</title><div class="contents">${parts.join('')}</div>`
const pump = (...members) => ({ 'pump.html': page('Pump', `<p>${prose('pump')}</p>`, ...members) })

/** Where each old URL that has changed leads, or `null` if it leads nowhere. */
async function change(...builds) {
  const site = builtHistory()
  for (const files of builds.slice(0, -1)) await site.keep(files)
  const { changes } = await site.keep(builds.at(-1))
  return Object.fromEntries(
    changes.flatMap(({ url, kind, to }) => (kind === 'new' ? [] : [[url, to ?? null]])),
  )
}

test.each([
  ['in the summary', (id, name) => brief(id, `${name} (T amount)`, 'Does that.')],
  ['with details', (id, name) => detailed(id, name, { heading: '' })],
  [
    'with a long type',
    (id, name) => detailed(id, name, { heading: '', type: `If&lt; ${'Is&lt; T &gt;, '.repeat(12)}T &gt;` }),
  ],
])('a template %s is known by its name', async (_, member) => {
  const changes = await change(
    pump(member('m1', 'fill'), member('m2', 'drain')),
    pump(detailed('x2', 'drain', { text: prose(1) }), detailed('x1', 'fill', { text: prose(2) })),
  )
  expect(changes).toEqual({ '/pump.html#m1': '/pump.html#x1', '/pump.html#m2': '/pump.html#x2' })
})

test('a member that is renamed in the summary is known by the description in its next row', async () => {
  const changes = await change(
    pump(brief('m1', 'fill ()', prose(1, 20)), brief('m2', 'drain ()', prose(2, 20))),
    pump(brief('x2', 'empty ()', prose(2, 20)), brief('x1', 'load ()', prose(1, 20))),
  )
  expect(changes).toEqual({ '/pump.html#m1': '/pump.html#x1', '/pump.html#m2': '/pump.html#x2' })
})

test.each([
  ['headings', 'level() [1/2]'],
  ['entries', ''],
])('overloads that were %s with one description are told apart by `const`', async (_, heading) => {
  const level = (id, end, heading) => detailed(id, 'level', { heading, end, text: prose('level', 600) })
  const changes = await change(
    pump(level('m1', '', heading), level('m2', 'const', heading.replace('1', '2'))),
    pump(level('x2', 'const', 'level() [1/2]'), level('x1', '', 'level() [2/2]')),
  )
  expect(changes).toEqual({ '/pump.html#m1': '/pump.html#x1', '/pump.html#m2': '/pump.html#x2' })
})

test('a removed operator does not lead to another', async () => {
  const changes = await change(
    pump(detailed('m1', 'operator*', { text: prose(1) })),
    pump(detailed('x1', 'operator!', { text: prose(2) })),
  )
  expect(changes).toEqual({ '/pump.html#m1': null })
})

test('a removed member does not lead to another class that has gained its signature', async () => {
  const member = (topic) => detailed(digest(1), 'fill', { text: prose(topic) })
  const valve = (...members) => ({ 'valve.html': page('Valve', `<p>${prose('valve')}</p>`, ...members) })
  const changes = await change({ ...pump(member(1)), ...valve() }, { ...pump(), ...valve(member(2)) })
  expect(changes).toEqual({ [`/pump.html#${digest(1)}`]: null })
})

test('a removed class does not lead to a new one that has one phrase of it', async () => {
  const details = '<a id="details"></a><h2>Detailed Description</h2><p>Helps to build the parts of pumps.</p>'
  const changes = await change(
    { ...pump(), 'tap.html': page('Tap', details, '<h2 id="m1">open()</h2><p>Opens.</p>') },
    { ...pump(), 'gauge.html': page('Gauge', `<p>${prose('gauge', 200)}</p>`, details) },
  )
  expect(changes['/tap.html']).toBeNull()
})

test('a title that many pages have does not pair two of them', async () => {
  const list = (name) => ({
    [`${name}-members.html`]: page('Member List', `<p>${prose(name, 20)} ${prose('inherited', 20)}</p>`),
  })
  const others = { ...list('pump'), ...list('valve'), ...list('pipe'), ...list('tank') }
  const changes = await change({ ...others, ...list('tap') }, { ...others, ...list('gauge') })
  expect(changes).toEqual({ '/tap-members.html': null })
})

test('a member of a stale copy leads to the page that has had its digest all along', async () => {
  const member = brief(digest(1), 'fill ()', 'Fills.') + brief(digest(2), 'drain ()', 'Drains.')
  const others = Object.fromEntries([1, 2, 3].map((each) => [`${each}.html`, page(each, prose(each))]))
  const copy = { 'old-pump.html': page('Old pump', member) }
  const changes = await change({ ...others, ...pump(member), ...copy }, { ...others, ...pump(member) })
  expect(changes).toEqual({ '/old-pump.html': '/pump.html' })
})
