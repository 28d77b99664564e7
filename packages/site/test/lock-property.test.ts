import { rmSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { history, page } from './content.ts'

// Few names, so that paths and ids are reused, swapped and fought over.
const FILES = ['a.md', 'b.md', 'c.md', 'Á.md', 'a-1.md', 'dir/index.md', 'dir/a.md', 'dir.md', 'B.mdx']
const HEADINGS = ['Example', 'Example 1', 'Setup', 'Usage', 'Über', 'FAQ {#setup}', 'C++', '???']

const index = fc.nat(40)
const edit = fc.record({
  kind: fc.constantFrom(
    'add',
    'rename',
    'swap',
    'delete',
    'reword',
    'insert',
    'move',
    'drop',
    'rewrite',
    'slug',
    'restore',
    'draft',
  ),
  a: index,
  b: index,
  c: index,
})

const pick = (list, n) => list[n % list.length]

function apply(model, { kind, a, b, c }) {
  const { pages, bin } = model
  const section = (n) => [pick(HEADINGS, n), `topic ${model.topics++}`]
  const [name, other, free] = [
    pick([...pages.keys()], a),
    pick([...pages.keys()], b),
    pick(
      FILES.filter((file) => !pages.has(file)),
      b,
    ),
  ]
  const current = pages.get(name)
  const at = c % (current?.sections.length || 1)
  if (kind === 'add' && free) pages.set(free, { sections: [section(a), section(b), section(c)] })
  else if (kind === 'restore' && free && bin.length > 0) pages.set(free, bin.pop())
  else if (!current) return
  else if (kind === 'rename' && free) pages.set(free, current).delete(name)
  else if (kind === 'swap') pages.set(name, pages.get(other)).set(other, current)
  else if (kind === 'delete' && pages.delete(name)) bin.push(current)
  else if (kind === 'insert') current.sections.splice(at, 0, section(b))
  else if (kind === 'slug') current.slug = pick([undefined, 'a', 'A', 'own/path'], b)
  else if (kind === 'draft') current.draft = !current.draft
  else if (current.sections.length === 0) return
  else if (kind === 'reword') current.sections[at][0] = pick(HEADINGS, b)
  else if (kind === 'rewrite') current.sections[at][1] = `topic ${model.topics++}`
  else if (kind === 'move') pages.get(other).sections.push(...current.sections.splice(at, 1))
  else if (kind === 'drop') current.sections.splice(at, 1)
}

function filesOf({ pages }) {
  const files = [...pages].map(([name, { sections, slug, draft }]) => [
    name,
    page(sections, `slug: ${slug ?? ''}\ndraft: ${draft ?? false}`),
  ])
  return { '_keep.md': '', ...Object.fromEntries(files) }
}

function checkInvariants({ routes, redirects, movedAnchors }) {
  const ids = new Map(
    routes.map(({ path, headings }) => [path, headings.flatMap(({ id, aliases }) => [id, ...aliases])]),
  )
  expect(new Set(routes.map(({ path }) => path.toLowerCase())).size).toBe(routes.length)
  for (const list of ids.values()) expect(new Set(list).size).toBe(list.length)
  for (const list of [redirects, movedAnchors])
    expect(new Set(list.map(({ from }) => from)).size).toBe(list.length)
  for (const { from, to } of redirects) expect([ids.has(from), ids.has(to)]).toEqual([false, true])
  for (const { from, to } of movedAnchors) {
    const [[fromPath, fromId], [toPath, toId]] = [from.split('#'), to.split('#')]
    expect(ids.get(fromPath) ?? []).not.toContain(fromId)
    expect(ids.get(toPath)).toContain(toId)
  }
}

/** From each URL of a section to its topic. */
function topicsOf({ routes }, { pages }, withAliases) {
  const published = routes.filter(({ frontmatter }) => !frontmatter.draft)
  return new Map(
    published.flatMap(({ path, file, headings }) =>
      headings.flatMap(({ id, aliases }, i) =>
        [id, ...(withAliases ? aliases : [])].map((each) => [
          `${path}#${each}`,
          pages.get(file.replace('content/', '')).sections[i][1],
        ]),
      ),
    ),
  )
}

function open(url, { redirects, moved }, topics) {
  const [path, id] = url.split('#')
  const landed = `${redirects[path] ?? path}#${id}`
  return topics.get(moved[url] ?? moved[landed] ?? landed)
}

const rounds = (kinds) =>
  fc.array(fc.array(kinds, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 8 })
const start = () => {
  const model = { pages: new Map(), bin: [], topics: 0 }
  for (const n of [0, 1, 2]) apply(model, { kind: 'add', a: n, b: n, c: 2 * n })
  return model
}

async function publish(project, model) {
  rmSync(join(project.root, 'content'), { recursive: true, force: true })
  return project.publish(filesOf(model))
}

test('any history gives no loop, chain, redirect over a live page or repeated id, and a second run changes nothing', async () => {
  const options = fc.record({
    aliases: fc.constantFrom('github', false),
    duplicates: fc.constantFrom('number', 'parent'),
  })
  await fc.assert(
    fc.asyncProperty(rounds(edit), options, fc.boolean(), async (edits, headings, trailingSlash) => {
      const [project, model] = [history({ onCollision: 'suffix', headings, trailingSlash }), start()]
      for (const round of [[], ...edits]) {
        for (const each of round) apply(model, each)
        const first = await publish(project, model)
        checkInvariants(first.site.manifest)
        const second = await project.publish({}, { lock: 'frozen' })
        expect(second.site.manifest).toEqual(first.site.manifest)
        expect(second.rules.filter((rule) => rule !== 'duplicate-id')).toEqual([])
        expect((await project.publish()).changed).toBe(false)
      }
    }),
    { seed: 1, numRuns: 100 },
  )
})

test('a published anchor leads to its section, unless a live id has taken its URL', async () => {
  const moves = edit.filter(({ kind }) =>
    ['rename', 'reword', 'move', 'swap', 'insert', 'slug'].includes(kind),
  )
  await fc.assert(
    fc.asyncProperty(rounds(moves), async (edits) => {
      const [project, model] = [history({ onCollision: 'suffix' }), start()]
      const published = new Map()
      for (const round of [[], ...edits]) {
        for (const each of round) apply(model, each)
        const result = await publish(project, model)
        const topics = topicsOf(result.site.manifest, model, true)
        for (const [url, topic] of topicsOf(result.site.manifest, model, false)) published.set(url, topic)
        for (const [url, topic] of published) {
          const reached = open(url, result, topics)
          const [path, id] = url.split('#')
          const isOtherCase = Object.values(result.paths).some(
            (live) => live !== path && live.toLowerCase() === path.toLowerCase(),
          )
          const home = result.redirects[path] ?? path
          const isTaken = topics.has(`${home}#${id}`) || `${home}#${id}` in result.moved
          if (reached !== topic && (isTaken || isOtherCase)) published.delete(url)
          else expect(reached, url).toBe(topic)
        }
      }
    }),
    { seed: 2, numRuns: 100 },
  )
})
