// A bundler's cache rebuilds a page only when its own text changes, but its ids and links depend on other files too.
// This loader changes no text. It tells the bundler about those files.

import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { decodeUrlPart } from '@permaslug/core/content'
import type { Project } from '@permaslug/site/host'
import { splitUrl } from '@permaslug/site/host'
import { dependOn, type Loader, projectFor } from './loader-site.ts'

/** In a build, a page depends on all content. In dev it depends only on the pages it links to, so that an edit stays quick. */
function sourcesOf({ site, watched }: Project, file: string): Project['watched'] {
  const page = site.page(file)
  const links = page?.links.map((url) => page.resolveLink(url)) ?? []
  const { host, sharedIds } = site.settings
  // A change to any file may mend a broken link, or give a translation an original or other ids.
  if (!host.isDev || sharedIds || links.some(({ problem }) => problem)) return watched
  const urls = [...links.map(({ url }) => url), ...(page?.movedAnchors.map(([, url]) => url) ?? [])]
  const paths = new Set(urls.map((url) => decodeUrlPart(splitUrl(url).path)))
  const linked = site.manifest.routes.filter(({ path }) => paths.has(path))
  return {
    dirs: [],
    files: [...watched.files, ...linked.map((route) => resolve(site.settings.root, route.file))],
  }
}

/** Turbopack cuts a file's name at a `#` or `?`. The MDX loader shares this context, and needs the whole name. */
function restoreName(loader: Loader): void {
  const whole = loader.resourcePath + loader.resourceQuery + loader.resourceFragment
  if (whole !== loader.resourcePath && existsSync(whole))
    Object.assign(loader, { resourcePath: whole, resourceQuery: '', resourceFragment: '' })
}

export default async function pageLoader(this: Loader, source: string): Promise<string> {
  restoreName(this)
  dependOn(this, sourcesOf(await projectFor(this.getOptions(), this.resourcePath), this.resourcePath))
  return source
}
