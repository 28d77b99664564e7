import { expect, test } from 'vitest'
import { runInProcess } from '../../../test/support/command.ts'
import { builtHistory, idOf, THEMES } from './built.ts'
import { SHARED } from './translated-site.ts'

const page = (sections) =>
  THEMES.main(
    Object.entries(sections)
      .map(([heading, body]) => `<h2 id="${idOf(heading)}">${heading}</h2>${body}`)
      .join(''),
  )

/** Each heading's id, with the aliases that `keep` put into it. */
const idsIn = (html) =>
  html
    .match(/<h2.*?<\/h2>/g)
    .map((heading) => [...heading.matchAll(/ id="(.*?)"/g)].map(([, id]) => id).join(' '))

const [INSTALL, RUN] = ['<pre>npm install kettle</pre>', '<pre>npx kettle boil --litres 2</pre>']
const english = page({ Install: INSTALL, New: '<pre>kettle --new</pre>', Run: RUN })
const german = page({ Einrichten: INSTALL, Starten: RUN })

test("`keep` changes no id, and adds the counterpart's as an alias", async () => {
  const site = builtHistory(SHARED)
  await site.keep({ 'en/a.html': english, 'de/a.html': german })
  expect(idsIn(site.read('de/a.html'))).toEqual(['einrichten install', 'starten run'])
  expect(site.read('en/a.html')).toBe(english)
  expect((await site.keep(undefined, { frozen: true })).rules).toEqual([])

  await site.keep({ 'en/a.html': page({ 'Set up': INSTALL, Run: RUN }), 'de/a.html': german })
  expect(idsIn(site.read('de/a.html'))).toEqual(['einrichten install set-up', 'starten run'])
})

test('an alias goes to another heading when the original gives its id to another', async () => {
  const site = builtHistory(SHARED)
  await site.keep({ 'en/a.html': page({ One: INSTALL, Two: RUN }), 'de/a.html': german })
  await site.keep({ 'en/a.html': page({ Two: INSTALL, One: RUN }), 'de/a.html': german })
  expect(idsIn(site.read('de/a.html'))).toEqual(['einrichten two', 'starten one'])
})

test('the entries of a glossary are paired too', async () => {
  const list = (terms) =>
    `<dl>${terms.map(([term, n]) => `<dt id="${idOf(term)}">${term}</dt><dd>${term}: <code>option${n}</code></dd>`).join('')}</dl>`
  const site = builtHistory(SHARED)
  await site.keep({
    'en/a.html': page({
      Terms: list([
        ['Handle', 1],
        ['Lid', 2],
      ]),
    }),
    'de/a.html': page({
      Begriffe: list([
        ['Deckel', 2],
        ['Griff', 1],
      ]),
    }),
  })
  const { anchors } = site.lock().pages.find(({ path }) => path === '/de/a.html')
  expect(anchors.slice(1).map(({ id, was }) => `${id} ${was}`)).toEqual([
    'begriffe #terms',
    'deckel #lid',
    'griff #handle',
  ])
})

test('no alias repeats an id that the theme has', async () => {
  const site = builtHistory(SHARED)
  await site.keep({ 'en/a.html': english, 'de/a.html': german.replace('<nav>', '<nav id="run">') })
  expect(idsIn(site.read('de/a.html'))).toEqual(['einrichten install', 'starten'])
})

test.each([
  ['links', (name) => `<p>a <a href="/${name}/">b</a></p>`],
  ['pictures', (name) => `<p>a <img src="/${name}.png"></p>`],
  ['inline code', (name) => `<p>a <code>${name}</code></p>`],
  ['code with a box for each line', (name) => `<pre><code><div>use</div><div>${name}</div></code></pre>`],
])('sections in another order are told apart by their %s', async (_, body) => {
  const site = builtHistory(SHARED)
  await site.keep({
    'a/index.html': page({ One: body('tea'), Two: body('milk'), Three: body('salt') }),
    'de/a/index.html': page({ Drei: body('salt'), Eins: body('tea'), Zwei: body('milk') }),
  })
  expect(idsIn(site.read('de/a/index.html'))).toEqual(['drei three', 'eins one', 'zwei two'])
})

test('the command takes the locales as flags, below a base too, and refuses an unknown one', async () => {
  const site = builtHistory()
  site.build({ 'v2/en/a.html': english, 'v2/de/a.html': german })
  const keep = (locale) =>
    runInProcess(site.root, ['keep', 'out', '--base', '/de', '--locales', 'en,de', '--shared-ids', locale])
  expect((await keep('fr')).stderr).toContain('`sharedIds` names `fr`')
  expect([site.read('v2/de/a.html'), site.lockText()]).toEqual([german, undefined])
  await keep('en')
  expect(idsIn(site.read('v2/de/a.html'))).toEqual(['einrichten install', 'starten run'])
  expect(site.read('v2/en/a.html')).toBe(english)
})

test('an anchor still works when the reader swaps the language and then the version', async () => {
  const site = builtHistory({ ...SHARED, versions: true })
  const reworded = page({ Install: INSTALL, New: '<pre>kettle --new</pre>', Boil: RUN })
  const folders = ['en/v1', 'en/v2', 'de/v1', 'de/v2']
  await site.keep({
    ...Object.fromEntries(
      folders.map((folder) => [`${folder}/b.html`, page({ Help: '<pre>kettle --help --all</pre>' })]),
    ),
    'en/v1/a.html': english,
    'en/v2/a.html': reworded,
    'de/v1/a.html': german,
    'de/v2/a.html': german,
  })
  for (const version of ['v1', 'v2'])
    expect(idsIn(site.read(`de/${version}/a.html`))).toEqual(['einrichten install', 'starten boil run'])
})
