import type * as Full from '../frontmatter/frontmatter.ts'
import { isLocale } from '../options/locale.ts'

const ENTRY = /^([\w-]+) *[:=] *(?:"(.*)"|'(.*)'|([^\s>|[{#].*?))(?: +#.*| *)$/gm

/** Reads the keys at the top level whose value is text on the same line, which is all that headings ask for. */
export const parseFrontmatter: typeof Full.parseFrontmatter = (source) => {
  const entries = [...source.matchAll(ENTRY)].map(([, key, double, single, bare]) => [
    key,
    double ?? single ?? bare,
  ])
  return { data: Object.fromEntries(entries) }
}

export const localeIn: typeof Full.localeIn = ({ lang }) => (isLocale(lang) ? lang : undefined)
