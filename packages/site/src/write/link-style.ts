// How the URLs that we write into a page are spelled: from the site's root, or relative to the page.
import { posix } from 'node:path'
import { splitUrl } from '../urls/paths.ts'

export interface LinkStyle {
  /** Spells an encoded URL for this page. */
  link(url: string): string
  /** The same for a canonical link, which has the site's origin where that is known. */
  canonical(url: string): string
  /** Adapts a script that sends the reader to such a link with `location.replace`. */
  script(code: string): string
  /** The `data-` attributes that the adapted script needs. */
  data: Record<string, string>
}

/** Marks the `<base>` of a portable copy, whose script was made for the place of the original. */
export const COPY_BASE = 'data-permaslug-copy'

/**
 * A host may serve `a/index.html` as `/a`, and `a.html` as `/a/`, where a relative URL would lead one level off.
 * So `go` first works out the address of the page's file. `data-end` is `/` for an index file.
 */
const GO = [
  'const{end}=document.currentScript.dataset,go=function(to){',
  `const here=document.querySelector(\`base[${COPY_BASE}]\`)?.href??`,
  'location.href.replace(/[?#].*/s,``).replace(end?/(\\/index(\\.html)?|\\/)?$/:/\\/?$/,end);',
  'location.replace(new URL(to,/^[?#]/.test(to)?location.href:here))};',
].join('')

/** The relative URL that leads from one encoded path to a URL. One with no path from the root stays as it is. */
export function relativeUrl(from: string, url: string): string {
  const { path } = splitUrl(url)
  if (!path.startsWith('/')) return url
  const folderOf = (each: string) => each.slice(0, each.lastIndexOf('/') + 1)
  const folder = posix.relative(folderOf(from), folderOf(path))
  // The dot keeps a name with a colon from being read as a scheme.
  const start = /^\.\.(?:\/|$)/.test(folder) ? '' : './'
  return start + (folder && `${folder}/`) + url.slice(folderOf(path).length)
}

/** `path` is the encoded path of the page's file, with a slash at its end for an index file. */
export function linkStyle(
  path: string,
  { origin = '', isPortable }: { origin?: string | undefined; isPortable?: boolean | undefined } = {},
): LinkStyle {
  if (!isPortable)
    return {
      link: (url) => url,
      canonical: (url) => (url.startsWith('/') ? origin + url : url),
      script: (code) => code,
      data: {},
    }
  const link = (url: string) => relativeUrl(path, url)
  return {
    link,
    canonical: link,
    script: (code) => `{${GO}${code.replace('location.replace(', 'go(')}}`,
    data: { end: path.endsWith('/') ? '/' : '' },
  }
}
