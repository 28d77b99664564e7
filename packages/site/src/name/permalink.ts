import { describe, limitSegment, messageOf, type Naming, pathFault } from '@permaslug/core/content'
import type { Permalink, PermalinkRoute } from '../config/options.ts'

/** What a pattern can name, beside the front matter. */
interface Parts {
  route: PermalinkRoute
  /** The slugs of the folders above the page. */
  dir: string
  naming: Naming
}

const PARAMETER = /:([A-Za-z_]\w*)/g
const DATE_PARTS = ['year', 'month', 'day']

/** The year, month and day as the author wrote them. No time zone applies, since it could move a page to another month. */
function dateOf({ frontmatter, date }: PermalinkRoute): string[] {
  const written = String(frontmatter.date ?? frontmatter.pubDate ?? date ?? '')
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)(?!\d)/.exec(written)
  if (iso) return iso.slice(1).map((part) => part.padStart(2, '0'))
  const time = /[a-z]{3}.*\d{4}/i.test(written) && Date.parse(`${written.replace(/(?<=\d{4}).*/, '')} UTC`)
  if (time) return new Date(time).toISOString().slice(0, 10).split('-')
  throw new Error('it has no date. Set front matter `date`, such as `2026-03-01`.')
}

function partOf(name: string, pattern: string, { route, dir, naming }: Parts): string {
  const { slug, locale = '', frontmatter } = route
  if (DATE_PARTS.includes(name)) return dateOf(route)[DATE_PARTS.indexOf(name)] as string
  if (name === 'locale') return locale
  if (name === 'slug') return frontmatter.slug ? slug : slug.slice(slug.lastIndexOf('/') + 1)
  if (name === 'dir')
    return pattern.includes(':locale') && `${dir}/`.startsWith(`${locale}/`) ? dir.slice(locale.length) : dir
  const [value] = [Object.hasOwn(frontmatter, name) ? frontmatter[name] : undefined].flat()
  const text = typeof value === 'string' || typeof value === 'number' ? naming.slug(String(value)) : ''
  if (text === '') throw new Error(`it has no text for \`:${name}\`. Set front matter \`${name}\`.`)
  return text
}

/** The path below its base that a `permalink` gives a page, with no slash at either end, or why it gives none. */
export function applyPermalink(permalink: Permalink, parts: Parts): { slug: string } | { fault: string } {
  try {
    const path: unknown =
      typeof permalink === 'string'
        ? permalink.replace(PARAMETER, (_, name) => partOf(name, permalink, parts))
        : permalink(parts.route)
    if (typeof path !== 'string') throw new Error(`the function gave ${describe(path)}. Return a path.`)
    const segments = path.normalize('NFC').split('/').filter(Boolean)
    const fault = pathFault(segments.join('/'))
    if (fault) throw new Error(`${describe(path)} is no path: ${fault}.`)
    return { slug: segments.map((segment) => limitSegment(segment, parts.naming.separator)).join('/') }
  } catch (cause) {
    return { fault: `The \`permalink\` cannot place this file: ${messageOf(cause)}` }
  }
}
