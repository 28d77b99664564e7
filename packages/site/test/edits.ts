// Random edits to a small site, for the property tests.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect } from 'vitest'
import { page } from './content.ts'

// Few names, so that paths and ids are reused, swapped and fought over.
const FILES = ['a.md', 'b.md', 'c.md', 'Á.md', 'a-1.md', 'dir/index.md', 'dir/a.md', 'dir.md', 'B.mdx']
const HEADINGS = ['Example', 'Example 1', 'Setup', 'Usage', 'Über', 'FAQ {#setup}', 'C++', '???']

const index = fc.nat(40)
export const edit = fc.record({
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

export const pick = (list, n) => list[n % list.length]

export function apply(model, { kind, a, b, c }) {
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

export function filesOf({ pages }) {
  const files = [...pages].map(([name, { sections, slug, draft }]) => [
    name,
    page(sections, `slug: ${slug ?? ''}\ndraft: ${draft ?? false}`),
  ])
  return { '_keep.md': '', ...Object.fromEntries(files) }
}

export function checkInvariants({ routes, redirects, movedAnchors }) {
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
export function topicsOf({ routes }, { pages }, withAliases) {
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

export function open(url, { redirects, moved }, topics) {
  const [path, id] = url.split('#')
  const landed = `${redirects[path] ?? path}#${id}`
  return topics.get(moved[url] ?? moved[landed] ?? landed)
}

export const rounds = (kinds) =>
  fc.array(fc.array(kinds, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 8 })
export const start = () => {
  const model = { pages: new Map(), bin: [], topics: 0 }
  for (const n of [0, 1, 2]) apply(model, { kind: 'add', a: n, b: n, c: 2 * n })
  return model
}

export async function publish(project, model) {
  rmSync(join(project.root, 'content'), { recursive: true, force: true })
  return project.publish(filesOf(model))
}
