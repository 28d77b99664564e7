import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { isLocale } from '@permaslug/core/content'
import type { ContentFolder } from '@permaslug/site'
import type { Collection } from './collections.ts'
import { isPaginated, type PageFile } from './page-files.ts'

/** `/blog/[...id]` or `/blog/[lang]/[id]`: the id is all that follows the base. */
const AFTER_BASE = /^((?:\/[^/[]+)*)(?:\/\[[^/\]]+\])+$/
/** `/[lang]/blog/[...id]`: the first folder of the id goes before the base. */
const AROUND_BASE = /^\/\[[^/\]]+\]((?:\/[^/[]+)+)\/\[[^/\]]+\]$/
const QUERY = /\bget(?:Collection|Entry)\s*\(\s*["'`]([^"'`]+)/g

const queriesOf = ({ code }: PageFile) => [...code.matchAll(QUERY)].map(([, name]) => name)
const baseOf = ({ route }: PageFile) => (AFTER_BASE.exec(route) ?? AROUND_BASE.exec(route))?.[1]
const renders = ({ code }: PageFile) => /\brender\s*\(/.test(code)

/** The page that makes a URL of each entry of a collection, if one stands out. */
export function findEntryPage(
  name: string,
  pages: readonly PageFile[],
  isOnly: boolean,
): PageFile | undefined {
  const possible = pages.filter(
    (page) => page.code !== '' && baseOf(page) !== undefined && !isPaginated(page),
  )
  const isNamesake = (page: PageFile) => baseOf(page)?.endsWith(`/${name}`)
  // A page's first query gives its paths; later ones fetch authors and the like.
  const asking = possible.filter((page) => queriesOf(page)[0] === name)
  const silent = possible.filter((page) => queriesOf(page).length === 0)
  const rankings = [
    asking.filter((page) => renders(page) && isNamesake(page)),
    asking.filter(renders),
    [...asking, ...silent].filter(isNamesake),
    isOnly ? silent.filter(renders) : [],
    // `tags/[tag].astro` asks for the posts too, but has no use for their ids.
    asking.filter(({ code }) => /\bparams\s*:\s*\{[^}]*\.id\b/.test(code)),
  ]
  return rankings.find((ranking) => ranking.length === 1)?.[0]
}

/** Where the entries of a collection are served, given the page that renders them. */
export function foldersOf({ dir }: Collection, page: PageFile): ContentFolder[] {
  const base = baseOf(page) ?? ''
  if (AFTER_BASE.test(page.route)) return [{ dir, base }]
  return readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && isLocale(entry.name))
    .map(({ name }) => ({ dir: join(dir, name), base: `/${name}${base}`, locale: name }))
}
