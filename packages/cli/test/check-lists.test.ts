import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { expectRefusal, project } from './project.ts'

const page = (title, id) =>
  `<main><h1>${title}</h1><h2 id="${id}">${id}</h2><p>All about ${title}.</p></main>`
const SITE = {
  'out/index.html': page('Home', 'hello'),
  'out/guide/install/index.html': page('Install', 'linux'),
  'out/post-1.html': page('One', 'one'),
  'out/post-2.html': page('Two', 'two'),
}
const check = (cli, ...flags) => cli.run(['check', '--built', 'out', '--urls', ...flags])
const places = ({ stdout }) =>
  JSON.parse(stdout).problems.map(({ file, line, target }) => `${file}:${line} ${target}`)

describe('--urls', () => {
  test.each([
    ['a.txt', 3, '# From the logs\n/guide/install/\nhttps://example.com/a,b?utm=1\n'],
    ['a.txt', 2, Buffer.from('\ufeff/\r\n "/a,b" \r\n', 'utf16le')],
    [
      'a.csv',
      3,
      'URL,Last crawled\nhttps://example.com/,2026-01-01\n"https://www.example.com/a,b",2026-01-02\n',
    ],
    ['a.csv', 5, 'sep=;\nReport\nViews;Page path\n1,5;/\n2,5;/a,b\n'],
    ['a.tsv', 2, 'Referrer\tPage\nhttps://other.example/x\texample.com/a,b\n'],
    ['a.xml', 2, '<?xml version="1.0"?><urlset>\n<url><loc>https://example.com/a,b</loc></url></urlset>'],
  ])('reads %s, and names its line %i', async (name, line, text) => {
    const result = await check(project({ ...SITE, [name]: text }), name, '--json')
    expect([result.status, places(result)]).toEqual([1, [`${name}:${line} /a,b`]])
  })

  test('says what it did not check', async () => {
    const cli = project({ ...SITE, 'a.csv': 'Page,Views\n/,1\n(not set),2\nhttps://other.example/x,3\n' })
    const { status, stderr } = await check(cli, 'a.csv', '--origin', 'https://example.com')
    expect([status, stderr]).toEqual([
      0,
      'warning: a.csv, line 3: "(not set)" is no URL, so it was not checked.\n' +
        'Not checked: 1 URL of a.csv, on another host or outside the base.\n' +
        'Checked 4 pages and 1 listed URL: no problems.\n',
    ])
  })

  test('--column chooses among columns of URLs', async () => {
    const cli = project({ ...SITE, 'a.csv': 'One,Two\n/x,/y\n' })
    expectRefusal(await check(cli, 'a.csv'), 'a.csv', '--column', '"One", "Two"')
    expect(places(await check(cli, 'a.csv', '--column', 'two', '--json'))).toEqual(['a.csv:2 /y'])
  })

  test.each([
    ['', 'it is empty'],
    ['URL,Views\n', 'it has no URL'],
    ['URL,Views\n/a,1\n"/b,2\n/c,3\n/d,4\n', 'line 3: a quote is not closed'],
    ['URL,Views\n"/a,1\n/b,2\n', 'line 2: a quote is not closed'],
    ['<urlset><url><loc>https://example.com/</loc></url>', 'cut off'],
    [
      '<sitemapindex><sitemap><loc>https://example.com/s.xml</loc></sitemap></sitemapindex>',
      'other sitemaps',
    ],
    ['<!doctype html><html><a href="/">', 'no sitemap'],
    [Buffer.from('1f8b0800000000000003ff00fe', 'hex'), 'cannot tell the encoding'],
    ['https://other.example/a\n', 'No URL in a.csv is on this site'],
  ])('%j is refused, and no baseline is written', async (text, message) => {
    const cli = project({ ...SITE, 'a.csv': text })
    const flags = ['--origin', 'https://example.com', '--baseline', 'known.json', '--update-baseline']
    expectRefusal(await check(cli, 'a.csv', ...flags), 'a.csv', message)
    expect(cli.list()).toEqual(['a.csv', 'out'])
  })
})

describe('forward --input', () => {
  async function kept(files, site = SITE) {
    const cli = project({ ...site, ...files })
    await cli.run(['keep', 'out'])
    return cli
  }
  const recorded = (cli) =>
    JSON.parse(cli.read('permaslug.lock.json')).corrections.map(({ from, to }) => `${from} ${to}`)

  test('a list of 404s becomes redirects, and only a clear candidate is offered', async () => {
    const dead = [
      '/install',
      '/install?again',
      '/guide/instal/#linux',
      '/#helo',
      '/post-3',
      '/Post-1.html',
      '/unlike',
    ]
    const cli = await kept({ '404.txt': dead.join('\n') })
    expect((await check(cli, '404.txt')).stderr).toContain('--format csv > forwards.csv')
    const { stdout } = await check(cli, '404.txt', '--format', 'csv')
    expect(stdout).toBe('old,new\n/install,/guide/install/\n/guide/instal/,/guide/install/\n/#helo,/#hello\n')
    expect((await cli.run(['forward', '--input', '-'], stdout)).stderr).toContain('Recorded 3 forwards')
    await cli.run(['keep', 'out'])
    expect(places(await check(cli, '404.txt', '--json'))).toEqual([
      '404.txt:5 /post-3',
      '404.txt:6 /Post-1.html',
      '404.txt:7 /unlike',
    ])
  })

  test('the same works for a site of relative links below a path that only its sitemap tells', async () => {
    const urls = ['', 'guide/install/', 'post-1.html'].map(
      (path) => `<loc>https://example.com/docs/${path}</loc>`,
    )
    const list = 'https://example.com/docs/install\nhttps://example.com/blog/\n'
    const cli = await kept({ 'out/sitemap.xml': `<urlset>${urls.join('')}</urlset>`, '404.txt': list })
    const { stdout } = await check(cli, '404.txt', '--format', 'csv')
    expect(stdout).toBe('old,new\n/docs/install,/docs/guide/install/\n')
    await cli.run(['forward', '--input', '-'], stdout)
    await cli.run(['keep', 'out'])
    expect((await check(cli, '404.txt')).status).toBe(0)
  })

  test.each([
    ['a.csv', '/a,/b\n/b,/post-1.html\n/a,/b\n'],
    [
      'a.csv',
      'Redirects\n\nNew URL;Note;Old URL\n/b;x;https://example.com/a\n/post-1.html;;/b\n;undecided;/c\n',
    ],
    ['_redirects', '# Moved\n/a   /b   301!\n\n/b\t/post-1.html # for good\n'],
  ])('reads %s %j', async (name, text) => {
    const cli = await kept({ [name]: text })
    expect((await cli.run(['forward', '--input', name])).status).toBe(0)
    expect(recorded(cli)).toEqual(['/a /post-1.html', '/b /post-1.html'])
  })

  test.each([
    ['', 'it is empty'],
    ['old,new\n', 'it has no row'],
    ['old,new\n/a,/\n/b,/post-11.html\n', 'line 3: The site has no `/post-11.html`. Did you mean'],
    ['old,new\n/a,/\n/post-1.html,/\nb,/\n', 'line 4: `b` is no path'],
    ['/a,/\n/post-1.html,/\n', 'line 2: `/post-1.html` is live'],
    ['/a,/\n/a/,/post-1.html\n', 'already leads to `/` (a.txt, line 1)'],
    ['/a,/b\n/b,/a\n', 'The site has no'],
    ['/a /\n/blog/* /:splat\n', 'line 2: it is a pattern'],
    ['/a /\n/b / 200\n', 'line 2: it has the status 200'],
    ['/a /\n/b / 302 Country=de\n', 'line 2: it has a condition'],
    ['/a,/b,/c\n/d,/e,/f\n', 'Call them `old` and `new`'],
    [Array.from({ length: 100_001 }, (_, n) => `/${n} /\n`).join(''), 'over 100000 rows'],
  ])('list %# is refused, and nothing is recorded', async (text, message) => {
    const cli = await kept({ 'a.txt': text })
    const lock = cli.read('permaslug.lock.json')
    expectRefusal(await cli.run(['forward', '--input', 'a.txt']), 'a.txt', message)
    expect(cli.read('permaslug.lock.json')).toBe(lock)
  })
})

describe.each([
  [
    'the built check',
    ['check', '--built', 'out'],
    (name) => `out/${name}.html`,
    (url) => `<a href="${url}">`,
  ],
  ['the check of the content', ['check'], (name) => `content/${name}.md`, (url) => `[a](${url})\n`],
])('--baseline, for %s', (_, command, fileOf, link) => {
  const check = (cli, ...flags) => cli.run([...command, '--baseline', 'known.json', ...flags])
  const files = { [fileOf('a')]: link('/zebra') + link('./gone') + link('/b#lost'), [fileOf('b')]: '' }

  test('only a new problem fails, wherever the old ones stand', async () => {
    const cli = project(files)
    expectRefusal(await check(cli), 'There is no baseline known.json', '--update-baseline')
    expect(await check(cli, '--update-baseline')).toMatchObject({ status: 0, stdout: '' })
    expect(JSON.parse(cli.read('known.json')).problems).toEqual([
      { rule: 'missing-anchor', target: '/b#lost' },
      { rule: 'missing-page', target: '/gone' },
      { rule: 'missing-page', target: '/zebra' },
    ])
    cli.write(fileOf('a'), link('/b#lost'))
    cli.write(fileOf('deep/c'), link('../gone'))
    expect(await check(cli)).toEqual({
      status: 0,
      stdout: '',
      stderr:
        'Checked 3 pages: no new problems. Baseline: 2 known, 1 mended. To drop it, pass --update-baseline.\n',
    })
    cli.write(fileOf('b'), link('/new'))
    expect(await check(cli)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^[^\n]*`\/new`[^\n]*\n$/),
    })
    expect(JSON.parse((await check(cli, '--json')).stdout)).toMatchObject({
      problems: [{ target: '/new' }],
      baseline: { known: 2, mended: 1 },
    })
  })

  test.each([
    ['', 'It is empty'],
    ['{"version":1,"problems":[\n<<<<<<< HEAD', 'not valid JSON'],
    ['{"name":"my-site"}', 'no baseline'],
    ['{"version":1,"problems":[{"rule":"missing-page"}]}', 'Problem 1 lacks'],
    ['{"version":2,"problems":[]}', 'format version 2'],
  ])('%j is refused, and stays', async (text, message) => {
    const cli = project({ ...files, 'known.json': text })
    expectRefusal(await check(cli, '--update-baseline'), 'known.json', message)
    expect(cli.read('known.json')).toBe(text)
  })

  test('one that is too large is refused', async () => {
    const cli = project({ ...files, 'known.json': '' })
    truncateSync(join(cli.root, 'known.json'), 100_000_001)
    expectRefusal(await check(cli), 'known.json', 'limit of 100 MB')
  })
})

test('a wrong base cannot be accepted, as it would hide every link', async () => {
  const cli = project({ ...SITE, 'out/a.html': '<a href="/docs/post-1.html"><a href="/docs/post-2.html">' })
  const { status, stdout } = await cli.run([
    'check',
    '--built',
    'out',
    '--baseline',
    'known.json',
    '--update-baseline',
  ])
  expect([status, stdout, cli.list()]).toEqual([1, expect.stringContaining('wrong-base'), ['out']])
})
