import type * as Full from '../frontmatter/frontmatter.ts'
import { isLocale } from '../options/locale.ts'

const ENTRY = /^([\w-]+) *[:=] *(?:"(.*)"|'(.*)'|([^\s>|[{#].*?))(?: +#.*| *)$/gm

/** Reads only top-level keys with text on the same line. Headings need no other front matter. */
export const parseFrontmatter: typeof Full.parseFrontmatter = (source) => {
  const entries = [...source.matchAll(ENTRY)].map(([, key, double, single, bare]) => [
    key,
    double ?? single ?? bare,
  ])
  return { data: Object.fromEntries(entries) }
}

export const localeIn: typeof Full.localeIn = ({ lang }) => (isLocale(lang) ? lang : undefined)
