import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { joinPath, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { readCode } from './source-text.ts'

/** A file in `src/pages`. Astro lists these only once it is too late to add redirects. */
export interface PageFile {
  /** Absolute. */
  file: string
  /** `/blog/[...slug]`, without the site's base, or `''` for the home page. */
  route: string
  /** Read only for an Astro page with parameters. */
  code: string
}

const ROUTE_TYPES = /\.(?:astro|html|mdx?|markdown|mdoc|[jt]s)$/

export function pagesDir({ srcDir }: AstroConfig): string {
  return join(fileURLToPath(srcDir), 'pages')
}

export function isDynamic(route: string): boolean {
  return route.includes('[')
}

export function findPageFiles(config: AstroConfig): PageFile[] {
  const dir = pagesDir(config)
  if (!statOf(dir)?.isDirectory()) return []
  return readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => ROUTE_TYPES.test(name) && !/(?:^|\/)_/.test(name) && statOf(join(dir, name))?.isFile())
    .sort()
    .map((name) => {
      const file = join(dir, name)
      const route = joinPath(
        name
          .normalize('NFC')
          .replace(ROUTE_TYPES, '')
          .replace(/(?:^|\/)index$/, ''),
      )
      return { file, route, code: isDynamic(route) && name.endsWith('.astro') ? readCode(file) : '' }
    })
}

/** Whether the page's parameter is a page number. */
export function isPaginated({ code }: PageFile): boolean {
  return /\bpaginate\s*\(/.test(code)
}
