// Finds the pages that an app has beside its content, by the names of its framework's folders. A route with a dynamic
// segment does not count: it may be the one that serves the content, and it may answer 404.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { isUnder, joinPath, statOf } from '@permaslug/site/host'

export type HasOwnPage = (path: string) => boolean

/** A route group, or a slot in Next.js, adds nothing to the path. */
const NO_SEGMENT = /^(?:\(.*\)$|@)/
const NEXT_EXTENSIONS = ['tsx', 'ts', 'jsx', 'js']

const namesIn = (dir: string): string[] => (statOf(dir)?.isDirectory() ? readdirSync(dir) : [])

/** Lists the files in each folder that serves the path with these segments. */
function namesAt(dir: string, segments: readonly string[]): string[] {
  return namesIn(dir).flatMap((name) => {
    if (NO_SEGMENT.test(name)) return namesAt(join(dir, name), segments)
    if (segments.length === 0) return name
    return name === segments[0] ? namesAt(join(dir, name), segments.slice(1)) : []
  })
}

function below(base: string, has: (segments: string[]) => boolean): HasOwnPage {
  const prefix = joinPath(base)
  return (path) => isUnder(prefix, path) && has(path.slice(prefix.length).split('/').filter(Boolean))
}

export function svelteKitPages(routesDir: string, base: string): HasOwnPage {
  return below(base, (segments) =>
    namesAt(routesDir, segments).some((name) => /^\+(?:page|server)[.@]/.test(name)),
  )
}

export function nextPages(
  root: string,
  base: string,
  extensions: readonly string[] = NEXT_EXTENSIONS,
  locales: readonly string[] = [],
): HasOwnPage {
  const hasFile = (dir: string, segments: readonly string[], ...stems: string[]) => {
    const names = namesAt(dir, segments)
    return stems.some((stem) => extensions.some((extension) => names.includes(`${stem}.${extension}`)))
  }
  const isLocale = (segment = '') => locales.some((locale) => locale.toLowerCase() === segment.toLowerCase())
  return below(base, (segments) => {
    // With `i18n`, each file in `pages` is served below every locale too.
    const inPages = isLocale(segments[0]) ? segments.slice(1) : segments
    return [root, join(root, 'src')].some(
      (dir) =>
        hasFile(join(dir, 'app'), segments, 'page', 'route') ||
        hasFile(join(dir, 'pages'), inPages, 'index') ||
        hasFile(join(dir, 'pages'), inPages.slice(0, -1), ...inPages.slice(-1)),
    )
  })
}
