import { join } from 'node:path'
import { loadSite, Project } from '@permaslug/site'
import { describe, expect, test } from 'vitest'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { history, load, summaryOf } from './content.ts'
import { DE, EN, markdown, SHARED, translate } from './translated-site.ts'

const english = markdown(EN.install, EN.run, EN.stop)
const german = markdown(DE.install, DE.run, DE.stop)

describe('headings', () => {
  test("take their counterpart's id and keep their own as an alias, but only with the option", async () => {
    expect(await translate(english, german)).toEqual(['install einrichten', 'run starten', 'stop anhalten'])
    expect(await translate(english, german, { sharedIds: undefined })).toEqual([
      'einrichten',
      'starten',
      'anhalten',
    ])
  })

  test.each([
    ['a section is missing', [DE.install, DE.stop], ['install einrichten', 'stop anhalten']],
    [
      'a section is extra',
      [DE.install, DE.legal, DE.run, DE.stop],
      ['install einrichten', 'impressum', 'run starten', 'stop anhalten'],
    ],
    [
      'the order is another',
      [DE.stop, DE.run, DE.install],
      ['stop anhalten', 'run starten', 'install einrichten'],
    ],
    [
      'prose stands in the place of code',
      [DE.install, DE.legal, DE.stop],
      ['install einrichten', 'impressum', 'stop anhalten'],
    ],
    [
      'other code stands in its place',
      [DE.install, DE.clean, DE.stop],
      ['install einrichten', 'entkalken', 'stop anhalten'],
    ],
  ])('are paired where %s', async (_, sections, ids) => {
    expect(await translate(english, markdown(...sections))).toEqual(ids)
  })

  test.each([
    ['links', (n, word) => `${word} [${word}](https://example.com/${['tea', 'milk', 'salt'][n]}).`],
    ['numbers', (n, word) => `${word} ${[404, 1984, 512][n]}.`],
    ['the size of their paragraphs', (n, word) => `${`${word} `.repeat([4, 20, 90][n])}\n\n`.repeat(n + 1)],
  ])('of prose are told apart by %s', async (_, text) => {
    const sections = (names, word) => markdown(...names.map(([name, n]) => `## ${name}\n\n${text(n, word)}`))
    const original = sections(
      [
        ['One', 0],
        ['Two', 1],
        ['Three', 2],
      ],
      'word',
    )
    expect(
      await translate(
        original,
        sections(
          [
            ['Eins', 0],
            ['Drei', 2],
          ],
          'Satz',
        ),
      ),
    ).toEqual(['one eins', 'three drei'])
  })

  test('with nothing else to go by are paired by their place, if that leaves no doubt', async () => {
    const original = '# Tea\n\n## Green\n\n## Black\n\n### Strong'
    expect(await translate(original, '# Tee\n\n## Gruen\n\n## Schwarz\n\n### Stark')).toEqual([
      'tea tee',
      'green gruen',
      'black schwarz',
      'strong stark',
    ])
    expect(await translate('# Tea\n\n## Green\n\n## Black', '# Tee\n\n## Gruen')).toEqual([
      'tea tee',
      'gruen',
    ])
  })

  test('that were left untranslated are paired whatever their text, and those with other numbers are not', async () => {
    const named = (section, heading) => section.replace(/## .*/, `## ${heading}`)
    expect(
      await translate(named(EN.run, 'esbuild {#bundler}') + EN.stop, named(DE.clean, 'esbuild')),
    ).toEqual(['bundler esbuild'])
    expect(
      await translate('## From v7\n\nRead this.\n\n## End', '## Von v6\n\nLies das.\n\n## Ende'),
    ).toEqual(['von-v6', 'end ende'])
  })

  test('keep a typed id, which also says which heading is meant', async () => {
    const typed = (section, id) => section.replace('\n', ` {#${id}}\n`)
    expect(await translate(typed(EN.install, 'setup') + EN.run, DE.install + typed(DE.run, 'los'))).toEqual([
      'setup einrichten',
      'los run',
    ])
    expect(await translate(EN.install + EN.run, typed(DE.install, 'run') + DE.run)).toEqual([
      'run',
      'starten',
    ])
  })

  test('take no id that an element or the layout has, and give no id twice', async () => {
    expect(await translate(EN.install + EN.run, `<a id="run"></a>\n\n${DE.install}${DE.run}`)).toEqual([
      'install einrichten',
      'starten',
    ])
    const extra = DE.legal.replace('Impressum', 'Run!')
    expect(await translate(EN.install + EN.run, extra + DE.install + DE.run)).toEqual([
      'run-1',
      'install einrichten',
      'run starten',
    ])
  })
})

describe('pages', () => {
  const idAt = async (files, file, options) => {
    const { manifest } = await loadSite({ root: makeProject(files), ...SHARED, ...options })
    return manifest.routes.find((route) => route.file === file).headings[0].id
  }
  const slugged = (slug, text) => `---\nslug: ${slug}\n---\n${text}`

  test.each([
    ['en/a.md', 'de/a.mdx'],
    ['a.md', 'de/a.md'],
    ['index.md', 'de/index.md'],
    ['en/v2/a.md', 'de/v2/a.md'],
    ['v2/en/a.md', 'v2/de/a.md'],
    ['v2/a.md', 'v2/de/a.md'],
    ['en/Tea & milk.md', 'de/Tea & milk.md'],
    ['en/a.md', 'a.md'],
  ])('%s is the original of %s', async (original, translation) => {
    const files = { [`content/${original}`]: EN.install, [`content/${translation}`]: DE.install }
    expect(await idAt(files, `content/${translation}`)).toBe('install')
  })

  test('are paired by their files where the slugs differ, and by their paths where the files do', async () => {
    const original = { 'content/en/a.md': EN.install }
    for (const [file, slug] of [
      ['content/de/a.md', 'de/anleitung'],
      ['content/de/anleitung.md', 'de/a'],
    ])
      expect(await idAt({ ...original, [file]: slugged(slug, DE.install) }, file)).toBe('install')
  })

  test('are paired across content folders, and in a folder with a name of its own', async () => {
    const content = [{ dir: 'docs' }, { dir: 'translated', base: '/de', locale: 'de' }]
    const files = { 'docs/a.md': slugged('guide', EN.install), 'translated/a.md': DE.install }
    expect(await idAt(files, 'translated/a.md', { content, locales: ['en'] })).toBe('install')
    const locales = [
      { dir: 'english', locale: 'en-GB' },
      { dir: 'deutsch', locale: 'de' },
    ]
    const named = { 'content/english/a.md': EN.install, 'content/deutsch/a.md': DE.install }
    expect(await idAt(named, 'content/deutsch/a.md', { locales, sharedIds: 'en-gb' })).toBe('install')
  })

  test('in another version, or only named like a locale, are no originals', async () => {
    const versions = { 'content/en/v1/a.md': EN.install, 'content/de/v2/a.md': DE.install }
    expect(await idAt(versions, 'content/de/v2/a.md')).toBe('einrichten')
    const api = { 'content/index.md': '', 'content/api/index.md': '# API', 'content/api/id.md': '# Id' }
    expect(await idAt(api, 'content/api/id.md', { locales: ['en', 'id'] })).toBe('id')
  })
})

describe('the option', () => {
  const files = { 'index.md': '', 'en/index.md': '', 'en/a.md': english, 'de/a.md': german }

  test('may name the language of the pages that have no locale folder', async () => {
    const site = await load({ 'a.md': english, 'de/a.md': german }, { locales: ['de'], sharedIds: 'en' })
    expect(summaryOf(site).ids['/de/a'][0]).toBe('install einrichten')
  })

  test.each([
    [
      { sharedIds: 'fr' },
      /`sharedIds` names `fr`, but the site's locales are `en`, `de`.*list it in `locales`/,
    ],
    [{ locales: undefined }, /`sharedIds` names `en`, but the site has no locales. List its languages/],
    [{ sharedIds: true }, /`sharedIds`/],
  ])('is refused as %j', async (options, message) => {
    await expect(load(files, { ...SHARED, ...options })).rejects.toMatchObject({
      code: 'invalid-option',
      message: expect.stringMatching(message),
    })
  })
})

describe('over time', () => {
  test('a translation follows a reworded original, and keeps its old id', async () => {
    const site = history(SHARED)
    await site.publish({ 'en/a.md': english, 'de/a.md': german })
    const { ids, rules } = await site.publish({ 'en/a.md': english.replace('Install', 'Set up') })
    expect([ids['/en/a'][0], ids['/de/a'][0], rules]).toEqual([
      'set-up install',
      'set-up einrichten install',
      [],
    ])
    const reworded = await site.publish({ 'de/a.md': german.replace('Einrichten', 'Aufbau') })
    expect(reworded.ids['/de/a'][0]).toBe('set-up aufbau einrichten install')
  })

  test('repeated headings keep their numbers when the option comes, and when the original goes', async () => {
    const [original, translation] = [
      english.replace(/## .*/g, '## Step'),
      german.replace(/## .*/g, '## Schritt'),
    ]
    const site = history({ locales: SHARED.locales })
    await site.publish({ 'en/a.md': original, 'de/a.md': translation })
    const ids = ['step schritt', 'step-1 schritt-1', 'step-2 schritt-2']
    expect((await site.publish({}, SHARED)).ids['/de/a']).toEqual(ids)
    expect(await site.publish({}, SHARED)).toMatchObject({ ids: { '/de/a': ids }, changed: false })
    const alone = await site.publish({ 'en/a.md': null }, SHARED)
    expect(alone.ids['/de/a']).toEqual(['schritt step', 'schritt-1 step-1', 'schritt-2 step-2'])
  })

  test('a dev server follows an edit of the original', async () => {
    const root = makeProject({ 'content/en/a.md': english, 'content/de/a.md': german })
    const project = await Project.open({ root, ...SHARED })
    for (const [text, id] of [
      [english.replace('Install', 'Set up'), 'set-up einrichten'],
      [markdown(EN.run, EN.stop), 'einrichten'],
      [english, 'install einrichten'],
      [null, 'einrichten'],
    ]) {
      writeFiles(root, { 'content/en/a.md': text })
      expect(summaryOf(await project.update([join(root, 'content/en/a.md')])).ids['/de/a'][0]).toBe(id)
    }
  })
})

test("a translation links by the original's id, by its anchor on GitHub or by its own id, with no warning", async () => {
  const links = ['#tea-and-milk', '#tea--milk', '#gruener-tee']
  const site = await load(
    {
      'en/a.md': EN.install.replace('Install', 'Tea & milk'),
      'de/a.md': DE.install.replace('Einrichten', 'Grüner Tee'),
      'de/b.md': links.map((hash) => `[a](a.md${hash})`).join(' '),
    },
    SHARED,
  )
  const page = site.page(join(site.settings.root, 'content/de/b.md'))
  expect(page.links.map(page.resolveLink)).toEqual(links.map(() => ({ url: '/de/a#tea-and-milk' })))
})
