import { describe, expect, test } from 'vitest'
import { article, builtHistory, html, THEMES } from './built.ts'
import { history, page, prose } from './content.ts'

const home = { 'index.html': html('Home', { Welcome: 'home' }) }

async function keepBoth(before, after) {
  const site = builtHistory()
  await site.keep({ ...home, ...before })
  const result = await site.keep({ ...home, ...after })
  const redirected = result.changes.filter(({ kind }) => kind === 'redirected')
  return Object.fromEntries(redirected.map(({ url, to }) => [url, to]))
}

describe('stock text is no evidence', () => {
  const member = (name, heading, text) => `<h2 id="${name}_${heading}">${heading}()</h2><pre>${text}</pre>`
  const classPage = (name, text = 'public override bool Equals(object other) Parameters other object') =>
    THEMES.main(
      `<h1>Class ${name}</h1><p>${prose(name)}</p>${member(name, 'Equals', text)}${member(name, 'GetHashCode', 'public override int GetHashCode() Returns int')}`,
    )

  test('a signature that a new class has too', async () => {
    expect(await keepBoth({ 'a.html': classPage('Ticket') }, { 'b.html': classPage('Colour') })).toEqual({})
  })

  test('a signature that another class had all along', async () => {
    const stays = { 'b.html': classPage('Colour') }
    expect(await keepBoth({ 'a.html': classPage('Ticket'), ...stays }, stays)).toEqual({})
  })

  test('a long description that many classes inherit', async () => {
    const classes = (...names) =>
      Object.fromEntries(names.map((name) => [`${name}.html`, classPage(name, prose('inherited'))]))
    expect(await keepBoth(classes('A', 'B', 'C', 'Ticket'), classes('A', 'B', 'C', 'Colour'))).toEqual({})
  })

  test('but members follow their class to another path', async () => {
    const moved = classPage('Ticket').replaceAll('Ticket_', 'Shop_Ticket_')
    expect(await keepBoth({ 'a.html': classPage('Ticket') }, { 'b.html': moved })).toMatchObject({
      '/a.html': '/b.html',
      '/a.html#Ticket_Equals': '/b.html#Shop_Ticket_Equals',
    })
  })

  test('a label that stands under many headings of a page', async () => {
    const changes = (...names) =>
      names
        .map((name) => `## ${name}\n\nImpact level: minimal\n\n### What changed\n\n${prose(name)}\n`)
        .join('\n')
    const site = history()
    await site.publish({ 'a.md': changes('Layers', 'Cookies') })
    const { ids } = await site.publish({ 'a.md': changes('Layers', 'Placeholders') })
    expect(ids['/a'].filter((each) => each.includes(' '))).toEqual([])
  })
})

describe('a deleted duplicate of a post', () => {
  const post = (title, sections, intro = 'intro') =>
    THEMES.main(article(title, sections).replace('</h1>', `</h1><p>${prose(intro)}</p>`))
  const sections = { Frame: 1, Sail: 2, Line: 3 }

  test('redirects to the one that stays, with its sections', async () => {
    const stays = { 'kites/index.html': post('Kites', sections) }
    const site = builtHistory()
    await site.keep({ ...home, ...stays, 'draft/index.html': post('Kites and how to mend them', sections) })
    const { redirects, moved, rules } = await site.keep({ ...home, ...stays })
    expect([redirects, moved, rules]).toEqual([{ '/draft/': '/kites/' }, {}, []])
  })

  test('does so without any heading too', async () => {
    const stays = { 'kites.html': post('Kites') }
    expect(await keepBoth({ ...stays, 'draft.html': post('Draft') }, stays)).toEqual({
      '/draft.html': '/kites.html',
    })
  })

  test('is no duplicate if it has an opening of its own', async () => {
    const stays = { 'kites.html': post('Kites', sections) }
    const before = { ...stays, 'boats.html': post('Boats', sections, 'boats') }
    expect(await keepBoth(before, stays)).not.toHaveProperty(['/boats.html'])
  })
})

describe('a number at the end of a heading', () => {
  test('is a count, and the heading stays on its page although another page has it too', async () => {
    const pages = (count, more) => {
      const list = `<h2 id="fixes-${count}">Fixes (${count})</h2><p>${prose('fixes')} ${more}</p>`
      return {
        'v.html': THEMES.main(`<h1>Release</h1>${list}`),
        'all.html': THEMES.main(`<h1>All</h1><p>${prose('all')}</p>${list}`),
      }
    }
    expect(await keepBoth(pages(6, ''), pages(7, prose('more', 8)))).toEqual({
      '/v.html#fixes-6': '/v.html#fixes-7',
      '/all.html#fixes-6': '/all.html#fixes-7',
    })
  })

  test('is no count if it is a year', async () => {
    const site = history()
    await site.publish({ 'a.md': page({ One: 1, 'Results (2023)': 2 }) })
    expect((await site.publish({ 'a.md': page({ One: 1, 'Results (2024)': 3 }) })).rules).toEqual([
      'removed-anchor',
    ])
  })
})
