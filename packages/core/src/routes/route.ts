import { describe } from '../errors.ts'
import { type Frontmatter, localeIn } from '../frontmatter/frontmatter.ts'
import type { NamingFor } from '../naming/slug-rule.ts'
import { type PrefixOptions, stripPrefixes } from './prefix.ts'
import { limitSegment, pathFault, slugSegment } from './segment.ts'

export interface RouteRules extends PrefixOptions {
  namingFor: NamingFor
  /** The locale of each top folder that names a language. */
  locales: ReadonlyMap<string, string>
}

/** The route that a file would get if no other file collided with it. */
export interface RouteName {
  /** The path below the base, with no slash at either end. */
  slug: string
  locale: string | undefined
  order: number | undefined
  date: string | undefined
  /** The slug is the file's own name, or was written in its front matter. */
  isLiteral: boolean
  /** Why the front matter's `slug`, or else the slug rule's result, was refused. */
  fault?: string
}

function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/s, '')
}

/** Whether a file is named `index` or `readme`, either of which can be its folder's page. */
export function indexKind(file: string, options: PrefixOptions): 'index' | 'readme' | undefined {
  const stem = stemOf(file.slice(file.lastIndexOf('/') + 1))
  const name = stripPrefixes(stem, { stripOrder: options.stripOrder }).name.toLowerCase()
  return name === 'index' || name === 'readme' ? name : undefined
}

function applyFrontmatterSlug(route: RouteName, written: unknown): RouteName {
  if (typeof written !== 'string' && typeof written !== 'number') {
    return { ...route, fault: `Front matter \`slug\` must be text, but it is ${describe(written)}.` }
  }
  const text = String(written).trim().normalize('NFC')
  const fault = pathFault(text)
  if (fault) {
    const remedy = 'Write a path below the base, such as `guide/setup`.'
    return { ...route, fault: `Front matter \`slug\` ${describe(text)} is no path: ${fault}. ${remedy}` }
  }
  const segments = text.split('/').filter((segment) => segment !== '')
  return { ...route, slug: segments.map((segment) => limitSegment(segment, '-')).join('/'), isLiteral: true }
}

/**
 * Names the route of `file`, a path from its content folder with `/` between the parts.
 * `isIndex` says that the file stands for its folder. `outerLocale` is that of the content folder.
 */
export function nameRoute(
  file: string,
  isIndex: boolean,
  frontmatter: Frontmatter,
  rules: RouteRules,
  outerLocale?: string,
): RouteName {
  const names = file.normalize('NFC').split('/')
  names.push(stemOf(names.pop() ?? ''))
  const namedLocale = names.length > 1 ? rules.locales.get(names[0] as string) : undefined
  const folderLocale = namedLocale ?? outerLocale
  const locale = localeIn(frontmatter) ?? folderLocale
  const localeFolder = namedLocale === undefined ? [] : names.splice(0, 1)
  const parts = names.map((name) => stripPrefixes(name, rules))
  const index = isIndex ? parts.pop() : undefined
  // A page's `lang` applies only to its own segment. Otherwise pages in one folder could spell it differently.
  const segments = parts.map(({ name }, i) =>
    slugSegment(name, rules.namingFor(i === parts.length - 1 && !isIndex ? locale : folderLocale)),
  )
  const route: RouteName = {
    slug: [...localeFolder, ...segments].join('/'),
    locale,
    order: parts.at(-1)?.order ?? index?.order,
    date: parts.findLast(({ date }) => date)?.date,
    isLiteral: segments.every((segment, i) => segment === names[i]),
  }

  const { slug: written } = frontmatter
  if (written !== undefined && written !== null && written !== '') return applyFrontmatterSlug(route, written)
  const fault =
    pathFault(`/${route.slug}`) ?? (/\/\/|\/$/.test(route.slug) ? 'it has an empty segment' : undefined)
  if (fault === undefined) return route
  const remedy = 'Change the `slug` option, or set `slug` in the front matter.'
  return { ...route, fault: `The slug ${describe(route.slug)} is no path: ${fault}. ${remedy}` }
}
