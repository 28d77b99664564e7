// The links that are in no `href` or `src`: style sheets, social tags, sitemaps, llms.txt and a host's rules.
import { checkBuilt } from '@permaslug/site'
import { describe, expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'

async function check(files, options = {}) {
  const all = Object.entries({ 'index.html': '', 'a.png': '', 'guide/index.html': '<h2 id="use">', ...files })
  const root = makeProject(Object.fromEntries(all.map(([name, text]) => [`out/${name}`, text])))
  return (await checkBuilt('out', { root, ...options })).problems
}

/** Each problem as `file:line target`. */
const found = async (files, options) =>
  (await check(files, options)).map(({ file, line, target }) => `${file.slice(4)}:${line} ${target}`)
const sitemap = (...urls) =>
  `<urlset>\n${urls.map((url) => `<url><loc>${url}</loc></url>\n`).join('')}</urlset>`

describe('CSS', () => {
  const inSheet = (css) => found({ 'index.html': '<link rel=stylesheet href=css/a.css>', 'css/a.css': css })

  test.each([
    'a{background:url(gone)}',
    'a{background:URL( "gone" )}',
    'a{background:url(../a.png),url(g\\6f ne?v=1)}',
    '@import "gone" screen;',
    '@import url(gone) supports(background: url(other));',
    'a{background:image-set("../a.png" 1x type("image/png"), "gone" 2x)}',
    '@media print{a:hover{cursor:url(gone),auto}}',
    '@font-face{src:url(a.eot);src:local("A"),url(a.eot?#iefix),url(gone) format("woff2"),url(a.ttf)}',
    ':root{--picture:url(/css/gone)}',
  ])('%s is followed', async (css) => expect(await inSheet(css)).toEqual(['css/a.css:1 /css/gone']))

  test.each([
    '/* url(gone) */a::after{content:"url(gone)"}',
    'a{fill:url(#paint);background:url();mask:url("data:image/svg+xml;a=url(gone)")}',
    '@namespace svg url(gone);@supports (background:url(gone)){a{color:red}}',
    'a{behavior:url(gone.htc);--picture:url(gone)}',
  ])('%s loads nothing', async (css) => expect(await inSheet(css)).toEqual([]))

  test('imports are followed, also in a circle, and a sheet that no page loads is not read', async () => {
    const files = {
      'index.html':
        '<style>\n@import "a.css";\np{background:url(in-style)}</style>\n<p style="background:url(&quot;in-attribute&quot;)">',
      'a.css': '@import "deep/b.css";',
      'deep/b.css': '@import "../a.css";\r\na{background:url(gone)}',
      'unused.css': 'a{background:url(gone)}',
    }
    const inPage = ['index.html:3 /in-style', 'index.html:4 /in-attribute']
    expect(await found(files)).toEqual(['deep/b.css:2 /deep/gone', ...inPage])
    expect(await found(files, { exclude: ['deep'] })).toEqual(inPage)
  })
})

describe.each([
  ['with `origin`', { origin: 'https://example.com/docs' }, '/docs'],
  ['by the URL that the site gives as its own', {}, ''],
])('%s', (_, options, base) => {
  const own = (path) => `https://example.com/docs/${path}`

  test('social tags, sitemaps and llms.txt are checked', async () => {
    const files = {
      'index.html': [
        `<meta property="og:url" content="${own('')}"><meta property="og:image" content="${own('a.png')}">`,
        `<meta property="og:image" content="${own('og.png')}">`,
        `<meta name="twitter:image" content="${own('card.png')}">`,
        '<meta property="og:image" content="https://cdn.example/x.png"><meta property="og:image:alt" content="A cat">',
      ].join('\n'),
      '404.html': `<meta property="og:url" content="${own('404/')}">`,
      'sitemap-0.xml': sitemap(own(''), own('guide/'), `<![CDATA[${own('old/')}]]>`, own('?a&amp;b'), 'None'),
      'sitemap-index.xml': `<sitemapindex><sitemap><loc>${own('sitemap-1.xml')}</loc></sitemap></sitemapindex>`,
      'llms.txt': `# Docs\n\n- [Guide](${own('guide/#use')})\n- [Old](${own('old.md')}): see ${own('bare')}.\n\n\`[a](code)\``,
    }
    expect(await found(files, options)).toEqual([
      `index.html:2 ${base}/og.png`,
      `index.html:3 ${base}/card.png`,
      `llms.txt:4 ${base}/old.md`,
      `llms.txt:4 ${base}/bare`,
      `sitemap-0.xml:4 ${base}/old/`,
      `sitemap-index.xml:1 ${base}/sitemap-1.xml`,
    ])
  })
})

test("the targets of a host's rules are checked, each at its line", async () => {
  const rules = [
    '# /a /gone',
    '/a /guide/#use',
    '/b /gone 301',
    '/c /guide/#lost',
    '/d/* /nowhere/:splat',
    '/e/* /guide/:splat',
    '/f https://other.example/gone',
    '/guide/ /unused',
    '/g /.netlify/functions/g 200',
    '/h /missing.html 410',
    '/loop /loop2',
    '/loop2 /loop',
  ]
  const files = {
    _redirects: rules.join('\n'),
    'netlify.toml': '[[redirects]]\nfrom = "/t"\nto = "/toml"',
    'vercel.json': JSON.stringify(
      {
        rewrites: [
          { source: '/w', destination: '/api/w' },
          { source: '/x', destination: '/x.html' },
        ],
        redirects: [{ source: '/v/:id', destination: '/json/:id' }],
      },
      null,
      1,
    ),
  }
  expect(await found(files)).toEqual([
    '_redirects:3 /gone',
    '_redirects:4 /guide/#lost',
    '_redirects:5 /nowhere/',
    '_redirects:11 /loop2',
    '_redirects:12 /loop',
    'netlify.toml:3 /toml',
    'vercel.json:9 /x.html',
    'vercel.json:15 /json/',
  ])
})

test('a doubled slash is a warning within a path, and an error at its start', async () => {
  const links = [
    '/guide//',
    '//guide/',
    '//a.png',
    '//cdn.example/guide/',
    '//localhost/',
    '/guide/?u=https://a',
  ]
  const problems = await check({ 'index.html': links.map((url) => `<a href="${url}">`).join('') })
  expect(problems.map(({ rule, severity, suggestion }) => [rule, severity, suggestion])).toEqual([
    ['doubled-slash', 'warning', '/guide/'],
    ['missing-page', 'error', '/guide/'],
    ['missing-page', 'error', '/a.png'],
  ])
})

test('anchors for a script are one warning, whose patterns silence it', async () => {
  const links = ['#tab/linux', 'guide/#tab/mac/arm', '#/route', '#!a/b', '#view=a/b', '#tag/gone', '#tag/pet']
  const files = { 'index.html': `<p id="tag/pet">${links.map((url) => `<a href="${url}">`).join('')}` }
  const [warning, error, ...rest] = await check(files)
  expect([warning.rule, warning.severity, error.target, rest]).toEqual([
    'script-anchor',
    'warning',
    '#tag/gone',
    [],
  ])
  expect(warning.message).toContain('There are 5 such links')
  const ignoreLinks = warning.message.match(/(?<=--ignore-links ')[^']+/g)
  expect(ignoreLinks).toEqual(['#tab/**', '#/**', '#!**', '#view=**'])
  expect(await check(files, { ignoreLinks })).toEqual([error])
})
