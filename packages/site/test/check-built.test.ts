import { symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { checkBuilt } from '@permaslug/site'
import { withoutRepeats } from '@permaslug/site/host'
import { describe, expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'

const inOut = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`out/${name}`, text]))
const links = (...urls) => urls.map((url) => `<a href="${url}">link</a>`).join('\n')
const refresh = (url, seconds = 0) => `<meta http-equiv="refresh" content="${seconds}; url=${url}">`
const written = ({ message }) => /^`(.*?)` /s.exec(message)?.[1]

async function check(files, options = {}, host = undefined) {
  const { problems } = await checkBuilt('out', { root: makeProject(inOut(files)), ...options }, host)
  return problems
}

/** Puts all the links on one page, and expects that only the `dead` ones are reported there. */
async function expectLinks({ page = 'index.html', files = {}, live = [], dead = [], options, host }) {
  const html = `${files[page] ?? ''}\n${links(...live, ...dead)}`
  const problems = await check({ ...files, [page]: html }, options, host)
  expect(problems.filter(({ file }) => file === `out/${page}`).map(written)).toEqual(dead)
}

describe('paths', () => {
  test('a file is served under the names that static hosts give it', () =>
    expectLinks({
      files: { 'a/index.html': '', 'b.html': '', 'c/index.htm': '', 'd/e.pdf': '', 'v1.2/index.html': '' },
      live: ['/', '/a/', '/a', '/a/index.html', '/b.html', '/b', '/c/', '/d/e.pdf', '/v1.2', '/b?x=/y'],
      dead: ['/a.html', '/b/', '/d/', '/d/e.pdf/', '/A/', '/d/E.pdf'],
    }))

  test('a link is resolved as a URL', () =>
    expectLinks({
      page: 'a/b/index.html',
      files: { 'a/c.html': '', 'top.html': '', 'a/b/d.html': '' },
      live: [
        '../c.html',
        '../../../../top',
        './d',
        'd',
        '.',
        '?q',
        ' ../c\n.html ',
        '..\\c.html',
        '%2e%2e/c',
      ],
      dead: ['c.html', '../d', '../../c.html', '..', 'www.example.com'],
    }))

  test('equal relative links in different folders are told apart', async () => {
    const page = links('../x.html', 'x.html', '?q#here')
    const files = { 'a/x.html': '', 'a/b/1.html': `${page}<p id=here>`, 'a/b/2.html': page, 'a/3.html': page }
    expect((await check(files)).map(({ target }) => target)).toEqual([
      ...['/x.html', '/a/3.html#here'],
      ...['/a/b/x.html'],
      ...['/a/b/x.html', '/a/b/2.html#here'],
    ])
  })

  test('names are percent-decoded once, and compared by code point', () =>
    expectLinks({
      page: 'a#b?/100% é.html',
      files: { 'a#b?/x y.html': '', 'é.html': '', '50%.html': '', 'a%20b.html': '', 'q&a.html': '' },
      live: [
        'x y',
        'x%20y',
        '/é',
        '/%C3%A9',
        '/%c3%a9',
        '/50%',
        '/50%25',
        '/a%2520b',
        '/q&amp;a',
        '/a%23b%3F/x y',
      ],
      dead: ['x+y', '/a%20b', '/e\u0301', '/%E9'],
    }))

  test('other sites and schemes are left alone, but what is no URL is dead', () =>
    expectLinks({
      live: [
        'https://example.com/x',
        '//example.com/x',
        'mailto:a@b',
        'javascript:void(0)',
        'data:,x',
        'tel:1',
      ],
      dead: ['http://', 'http://localhost:port/'],
    }))

  test('links to the origin are checked, and its path is the base', () =>
    expectLinks({
      options: { origin: 'https://example.com/docs/' },
      files: { 'a.html': '' },
      live: [
        'https://example.com/docs/a',
        '/docs',
        'https://example.com/blog',
        'https://example.com:8/docs/b',
      ],
      dead: ['https://example.com/docs/b', 'http://EXAMPLE.com/docs/b', '//example.com/docs/a#x'],
    }))

  test('the first <base> moves every link, even one within the page', async () => {
    const files = {
      'a/index.html': `${links('x.html', '#here', '#there')}<base target=_top><base href="../b/"><base href=/><p id=here>`,
      'b/index.html': '<p id=there>',
      'b/x.html': `<base href="https://example.com/">${links('/gone', '#gone')}`,
    }
    expect((await check(files)).map(({ target }) => target)).toEqual(['/b/#here'])
  })

  test('a host may have paths with no file', () =>
    expectLinks({
      host: { hasPath: (path) => path === '/für' },
      live: ['/f%C3%BCr/#any', '/.netlify/functions/x', '/_vercel/insights/script.js'],
      dead: ['/fur'],
    }))
})

describe('anchors', () => {
  test('a fragment is looked up as the HTML standard says', () =>
    expectLinks({
      files: {
        'index.html': `<P ID=one><a name="two"></a><p id="é"><p id="%C3%BC"><p id="a b"><p id="100%"><p id=a&amp;b>
          <svg><g id="drawn"/><a name="foreign"/></svg><input name="field"><p id="first" id="second">`,
        'x.pdf': '',
      },
      live: [
        ...['#one', '#two', '#é', '#%C3%A9', '#ü', '#a b', '#a%20b', '#100%', '#a&amp;b', '#drawn', '#first'],
        ...['#', '#top', '/#TOP', '#:~:text=x', '#one:~:text=x', '#/', '#!', 'x.pdf#page=2'],
      ],
      dead: ['#One', '#field', '#foreign', '#second', '#e\u0301', '#gone:~:text=x', '/#gone'],
    }))

  test('what only looks like an element is none', () =>
    expectLinks({
      files: {
        'index.html': `<!-- <a id=a href=x> --><script>"<a id=b href=x>"</script><textarea><a id=c href=x></textarea>
          <template><template></template><a id=d href=x></a></template><p title="<a id=e href=x>">
          <svg><title/><style/></svg><title><a id=f href=x></title><noscript><p id=g></noscript><template id=h></template>
          <template shadowrootmode=open><p id=i></template>`,
      },
      live: ['#g', '#h'],
      dead: ['#a', '#b', '#c', '#d', '#e', '#f', '#i'],
    }))

  test('a page is read in the encoding that it declares', () =>
    expectLinks({
      files: {
        'a.html': Buffer.from('<meta charset=windows-1252><p id="\xe9\x80">', 'latin1'),
        'b.html': Buffer.from('\ufeff<p id="é">', 'utf16le'),
      },
      live: ['a#é€', 'b#é'],
      dead: ['a#e'],
    }))
})

describe('elements', () => {
  test.each([
    '<area href=gone>',
    '<img src=gone>',
    '<img srcset="a,b.png 1x,gone 2x">',
    '<img srcset="data:image/png;base64,AA==, gone,">',
    '<picture><source srcset="gone 100w"></picture>',
    '<video src=gone></video>',
    '<video poster=gone></video>',
    '<audio><source src=gone></audio>',
    '<track src=gone>',
    '<script type=module src=gone></script>',
    '<link rel="alternate stylesheet" href=gone>',
    '<link rel="shortcut icon" href=gone>',
    '<link rel=apple-touch-icon href=gone>',
    '<link rel=preload imagesrcset="gone 1x">',
    '<link rel=canonical href=gone>',
    '<iframe src=gone></iframe>',
    '<object data=gone></object>',
    '<embed src=gone>',
    '<input type=image src=gone>',
    '<META HTTP-EQUIV=Refresh CONTENT="9;URL=\'gone\'">',
    '<noscript><img src=gone></noscript>',
    '<template shadowrootmode=open><img src=gone></template>',
    '<svg><a xlink:href=gone></a></svg>',
    '<svg><image href="gone"/></svg>',
    '<svg><use href="gone"/></svg>',
    '<svg><foreignObject><img src=gone></foreignObject></svg>',
  ])('%s is followed', async (html) => {
    expect((await check({ 'index.html': html, 'a,b.png': '' })).map(written)).toEqual(['gone'])
  })

  test.each([
    '<link rel=preconnect href=/gone>',
    '<link rel=dns-prefetch href=/gone>',
    '<link itemprop=url href=/gone>',
    '<script type="text/plain" src=gone></script>',
    '<iframe src=gone srcdoc=""></iframe>',
    '<img src="" data-src=gone>',
    '<meta http-equiv=refresh content=30>',
    '<svg><use href="#injected"/></svg>',
  ])('%s fetches nothing', async (html) => {
    expect(await check({ 'index.html': html })).toEqual([])
  })

  test('404.html has its links checked, but not what it says of its own address', async () => {
    const html = `<link rel=canonical href=/404/>${links('/gone')}`
    expect((await check({ '404.html': html })).map(written)).toEqual(['/gone'])
  })
})

describe('redirects', () => {
  const target = { 'new/index.html': '<p id=here>' }

  test('pages that forward are followed to the end', () =>
    expectLinks({
      files: {
        ...target,
        'a.html': refresh('b'),
        'b.html': refresh('new/'),
        'fixed.html': refresh('new/#here'),
        'scripted.html': `${refresh('new/')}<script>location.href = 'new/' + location.hash</script>`,
        'slow.html': `${refresh('gone', 60)}<p id=own>`,
        'no-script.html': `<noscript>${refresh('gone')}</noscript><p id=own>`,
        'away.html': refresh('https://example.com/'),
        'broken.html': refresh('gone'),
        'loop.html': refresh('loop'),
      },
      live: ['a', 'fixed#any', 'scripted#here', 'slow#own', 'no-script#own', 'away#any'],
      dead: ['a#gone', 'scripted#gone', 'broken', 'loop'],
    }))

  test('an anchor that a refresh drops is a warning', async () => {
    expect(
      await check({ ...target, 'a.html': refresh('new/'), 'index.html': links('/a#here') }),
    ).toMatchObject([{ rule: 'missing-anchor', severity: 'warning', suggestion: '/new/#here' }])
  })

  test('our own scripts are followed', () =>
    expectLinks({
      files: {
        ...target,
        'index.html': `<p id=own><script data-permaslug-moved='[["a","/new/#here"],["é","#own"],["c","/new/#gone"]]'></script>`,
        'old.html': `<script data-to="/new/" data-moved='[["d","/#own"]]'></script>`,
        'removed.html': `<script data-to="" data-moved='[["d","/#own"]]'></script>`,
        'damaged.html': `<script data-permaslug-moved='{'></script>`,
      },
      live: ['#a', '#é', 'old', 'old#here', 'old#d', 'removed#d', 'damaged'],
      dead: ['#c', 'old#gone', 'removed#here'],
    }))

  test('_redirects is honoured', () =>
    expectLinks({
      files: {
        ...target,
        'kept.html': '',
        'forced.html': '',
        _redirects: `# comment
          /old /new/
          /für /new/#here 302
          /kept /gone
          /forced /gone 301!
          /v1/* /:splat
          /by/:name/:rest /:name/
          /find id=:id /:id/
          /shown /new/index.html 200
          /api/* https://example.com/:splat 200
          /app/* /index.html 200
          /local /gone 302 Language=de
          /dead /gone
          /ping /pong
          /pong /ping
          https://example.org/* /new/
          /* /index.html 404`,
      },
      live: [
        ...[
          '/old',
          '/old/#here',
          '/f%C3%BCr#any',
          '/kept',
          '/v1',
          '/v1/new/#here',
          '/by/new/x',
          '/find?id=new',
        ],
        ...['/shown#here', '/api/x', '/app/x#any', '/local'],
      ],
      dead: ['/old#gone', '/forced', '/v1/gone', '/by/new', '/find', '/shown#gone', '/dead', '/ping', '/OLD'],
    }))

  test('a catch-all rewrite does not stand in for an image', async () => {
    const files = { _redirects: '/* /index.html 200', 'index.html': `<img src=/x.png>${links('/x')}` }
    expect((await check(files)).map(written)).toEqual(['/x.png'])
  })

  test('vercel.json is honoured', () =>
    expectLinks({
      files: {
        ...target,
        'shadowed.html': '',
        'vercel.json': JSON.stringify({
          redirects: [
            { source: '/c\\+\\+', destination: '/new/' },
            { source: '/shadowed', destination: '/gone' },
            { source: '/v1/:path*', destination: '/:path*' },
            { source: '/post/:id(\\d+)', destination: '/new/' },
            { source: '/v2/(.*)', destination: '/$1' },
          ],
          rewrites: [{ source: '/app/(.*)', destination: '/index.html' }],
        }),
      },
      live: ['/c++#here', '/v1/new', '/post/1', '/v2/new/#here', '/app/x'],
      dead: ['/c++/', '/shadowed', '/v1/gone', '/post/x', '/v2/gone'],
    }))

  test("vercel.json is also read from the project's root, and decides what a relative link starts from", async () => {
    const files = inOut({ 'a/index.html': links('b', '../a/c', 'c'), 'a/c.html': '', 'b.html': '' })
    const root = makeProject({ ...files, 'vercel.json': '{ "trailingSlash": false }' })
    expect((await checkBuilt('out', { root })).problems.map(written)).toEqual(['c'])
  })
})

describe('problems', () => {
  test('a problem has its place and what was meant', async () => {
    const html = `<p>\r\n  <a class=x href="../Setpu/?q#instal">\n${links('/guide/setup/#instal', '/LOGO.png', 'setup.md')}`
    const files = { 'guide/x/index.html': html, 'guide/setup/index.html': '<h2 id=install>', 'logo.png': '' }
    const problems = await check(files)
    expect(problems[1]).toEqual({
      rule: 'missing-anchor',
      severity: 'error',
      file: 'out/guide/x/index.html',
      line: 3,
      column: 4,
      message: expect.stringContaining('Did you mean `/guide/setup/#install`?'),
      suggestion: '/guide/setup/#install',
      target: '/guide/setup/#instal',
    })
    expect(problems[0]).toMatchObject({ rule: 'missing-page', line: 2, column: 14 })
    expect(problems.slice(2).map(({ suggestion }) => suggestion)).toEqual(['/logo.png', '../setup/'])
  })

  test('a repeated link is listed at each place, and can be folded into one', async () => {
    const problems = await check({ 'a.html': links('gone', '#main'), 'b/c.html': links('../gone', '#main') })
    expect(problems).toHaveLength(4)
    expect(withoutRepeats(problems).map(({ message }) => message)).toEqual([
      expect.stringMatching(/^`gone` .* It is on 2 pages\.$/),
      expect.stringMatching(/^`#main` .* It is on 2 pages\.$/),
    ])
  })

  test('a link outside the base is an error only if it lacks the base', async () => {
    const problems = await check(
      { 'index.html': links('/a', '/blog', '/docs/a'), 'a.html': '' },
      { base: '/docs' },
    )
    expect(problems).toMatchObject([
      { rule: 'missing-page', severity: 'error', suggestion: '/docs/a' },
      { rule: 'unchecked-link', severity: 'warning', target: '/blog' },
    ])
  })

  test('a base that was not given is named once', async () => {
    const html = links('/docs/', '/docs/a', '/docs/b', '/docs/gone', 'lost')
    expect(await check({ 'index.html': html, 'a.html': '', 'b.html': '' })).toMatchObject([
      {
        rule: 'wrong-base',
        severity: 'error',
        file: 'out',
        message: expect.stringContaining('--base /docs'),
      },
      { target: '/lost' },
    ])
  })

  test('options narrow the check', async () => {
    const files = {
      '_a/index.html': links('/api/x#y', '../api/z', '/old/#here', '/old/#gone'),
      'old/index.html': `<p id=here>${links('/gone')}`,
    }
    expect(await check(files, { ignoreLinks: '/api/**', exclude: 'old', links: 'warn' })).toMatchObject([
      { severity: 'warning', target: '/old/#gone' },
    ])
    expect(await check(files, { links: 'off' })).toEqual([])
  })

  test('pages are counted, and progress is told', async () => {
    const root = makeProject(inOut({ 'a.html': '', 'b.html': refresh('a'), 'c.css': '' }))
    const told = []
    const result = await checkBuilt('out', { root, onProgress: (...counts) => told.push(counts.join('/')) })
    expect({ ...result, told }).toEqual({ problems: [], pages: 1, told: ['1/2', '2/2'] })
  })
})

describe('bad input', () => {
  test('a wrong folder or option is an error', async () => {
    const root = makeProject({ 'out/a.html': '', 'src/a.md': '' })
    await expect(checkBuilt('none', { root })).rejects.toThrow(/no folder .*none/)
    await expect(checkBuilt('src', { root })).rejects.toThrow(/no HTML page/)
    await expect(checkBuilt('out', { root, include: '*.md' })).rejects.toThrow(/leave no page/)
    await expect(checkBuilt('out', { root, origin: 'example.com' })).rejects.toThrow(/origin/)
  })

  test('a file that is too large or damaged is reported, and the rest is checked', async () => {
    const files = { 'big.html': '', 'index.html': links('big#x', 'gone'), 'vercel.json': '{' }
    const root = makeProject(inOut(files))
    truncateSync(join(root, 'out/big.html'), 65_000_000)
    expect((await checkBuilt('out', { root })).problems).toMatchObject([
      { rule: 'unreadable-file', file: 'out/big.html', message: expect.stringContaining('64 MB') },
      { target: '/gone' },
      { rule: 'unreadable-file', file: 'out/vercel.json' },
    ])
  })

  test('a page may nest to any depth', () =>
    expectLinks({
      files: { 'index.html': `${'<div>'.repeat(200_000)}<p id=x>` },
      live: ['#x'],
      dead: ['#y'],
    }))

  test('nothing outside the folder is read', async () => {
    const html = links('../secret.html', '%2e%2e%2fsecret.html', 'latest/a#x', 'latest/a#y', 'away.html#y')
    const root = makeProject({
      ...inOut({ 'index.html': html, 'v2/a.html': '<p id=x>' }),
      'secret.html': links('z'),
    })
    symlinkSync('v2', join(root, 'out/latest'))
    symlinkSync('../secret.html', join(root, 'out/away.html'))
    const { problems } = await checkBuilt('out', { root })
    expect(problems.map((problem) => `${written(problem)} ${problem.rule}`)).toEqual([
      '../secret.html missing-page',
      '%2e%2e%2fsecret.html missing-page',
      'latest/a#y missing-anchor',
      'away.html#y unchecked-link',
    ])
  })
})
