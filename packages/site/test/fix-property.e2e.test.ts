// Sites are renamed and edited at random. Each link's target is wrapped in known text, so any other change shows.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { loadSite } from '@permaslug/site'
import { fixLinks } from '@permaslug/site/host'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { history, page } from './content.ts'

const FOLDERS = ['', 'guide/', 'guide/Deep Dive/', 'größe/']
const NAMES = ['plain', 'Two Words', 'Über', 'C++ (new)', '50% & more', "it's", '北京']
const HEADINGS = ['Install', 'Größe & Form', "What's new?", 'C# in 100%', '设置']
const WRAPS = [
  ['[text](', ')'],
  ['[*a* `b`](<', '> "A title")'],
  ['> - [two\n>   lines]( ', " 'title' )"],
  ['[label]: ', '\n\n[label]'],
  ['<a class="x" href="', '">text</a>'],
  ["<div>\n  <a href='", "'>text</a>\n</div>"],
]
const index = (list) => fc.nat(list.length - 1)
const aPlace = fc.record({ folder: index(FOLDERS), name: index(NAMES), heading: index(HEADINGS) })
const aPage = fc.record({ before: aPlace, after: aPlace, sectionTo: fc.nat(3), isMdx: fc.boolean() })
const aLink = fc.record({
  from: fc.nat(3),
  to: fc.nat(3),
  kind: fc.constantFrom('file', 'stem', 'route', 'relative route'),
  section: fc.nat(2),
  query: fc.constantFrom('', '?a=1'),
  wrap: index(WRAPS),
})

const fileOf = (pages, n, when) =>
  `${FOLDERS[pages[n][when].folder]}${NAMES[pages[n][when].name]} ${n}.${pages[n].isMdx ? 'mdx' : 'md'}`
const encode = (path) => encodeURI(path).replace(/[()'&]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)

function textOf(pages, n, when) {
  const guests = [...pages.keys()].filter((each) => (when === 'before' ? each : pages[each].sectionTo) === n)
  return page([
    [`${HEADINGS[pages[n][when].heading]} ${n}`, `first ${n}`],
    [`Stays ${n}`, `stays ${n}`],
    [`Stays too ${n}`, `too ${n}`],
    ...guests.map((each) => [`Moves ${each}`, `moves ${each}`]),
  ])
}

/** A link from where its page is now, to where its target was before. */
function written({ from, to, kind, section, query }, pages, old, now) {
  const route = (site, n, when) =>
    site.manifest.routes.find(({ file }) => file === `content/${fileOf(pages, n, when)}`)
  const [target, here] = [route(old, to, 'before'), route(now, from, 'after')]
  const file = posix.relative(posix.dirname(here.file), target.file)
  const paths = {
    file,
    stem: file.replace(/\.mdx?$/, ''),
    route: target.path,
    'relative route': `./${posix.relative(here.path.replace(/[^/]*$/, ''), target.path)}`,
  }
  const hash = ['', `#${target.headings[0].id}`, `#${target.headings[3].id}`][section]
  return encode(paths[kind]) + query + hash
}

test('a mended link leads where the old one did, and nothing but targets changes', {
  timeout: 120_000,
}, async () => {
  let mended = 0
  const property = fc.asyncProperty(
    fc.array(aPage, { minLength: 4, maxLength: 4 }),
    fc.array(aLink, { minLength: 8, maxLength: 16 }),
    fc.record({ trailingSlash: fc.boolean(), end: fc.constantFrom('\n', '\r\n') }),
    async (pages, links, { trailingSlash, end }) => {
      const project = history({ trailingSlash })
      const filesAt = (when, text) =>
        Object.fromEntries(pages.map((_, n) => [fileOf(pages, n, when), text(n)]))
      const { site: old } = await project.publish(filesAt('before', (n) => textOf(pages, n, 'before')))
      project.edit(filesAt('before', () => null))
      const { site: now } = await project.publish(filesAt('after', (n) => textOf(pages, n, 'after')))

      /** A page's text, in the pieces that stand between its targets. */
      const framesOf = (n) =>
        links
          .filter(({ from }) => from === n)
          .map((link, i) => {
            const [open, close] = WRAPS[link.wrap].map((part) => part.replaceAll('label', `label ${i}`))
            return `${open}\0${close}\n\n\`[code](${written(link, pages, old, now)})\`\n\n`
          })
          .concat(textOf(pages, n, 'after'))
          .join('')
          .replaceAll('\n', end)
          .split('\0')
      const fill = (n, targets) => framesOf(n).reduce((text, frame, i) => text + targets[i - 1] + frame)
      const targetsOf = (n) =>
        links.filter(({ from }) => from === n).map((link) => written(link, pages, old, now))
      project.edit(filesAt('after', (n) => fill(n, targetsOf(n))))

      const options = { root: project.root, trailingSlash }
      const before = await loadSite(options)
      mended += (await fixLinks(before.linkFixes, options)).length
      const after = await loadSite(options)
      expect(after.problems.filter(({ rule }) => rule === 'outdated-link')).toEqual([])
      for (const n of pages.keys()) {
        const file = join(project.root, 'content', fileOf(pages, n, 'after'))
        const [was, is] = [before.page(file), after.page(file)]
        const leads = (view) => view.links.map((url) => decodeURI(view.resolveLink(url).url))
        expect(leads(is)).toEqual(leads(was))
        expect(readFileSync(file, 'utf8')).toBe(fill(n, is.links))
        const isFile = (url) => /\.mdx?(?:$|[?#])/.test(url)
        expect(is.links.map(isFile)).toEqual(was.links.map(isFile))
      }
    },
  )
  await fc.assert(property, { seed: 24, numRuns: 120 })
  expect(mended).toBeGreaterThan(500)
})
