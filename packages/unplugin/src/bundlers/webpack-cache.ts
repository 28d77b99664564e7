// A cache knows a page by its own text, but its links and ids also depend on other pages.
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin'
import type { LiveSite } from '../live-site.ts'

const QUERY = '?permaslug='

/** Makes what a page depends on a part of its module's name, which every cache of both bundlers respects. */
export function cacheQuery(live: LiveSite, file: string): string {
  return live.renders(file) ? QUERY + live.digestOf(file) : ''
}

export function neverCache(build: UnpluginBuildContext): undefined {
  const native = build.getNativeBuildContext?.()
  if (native && 'loaderContext' in native) native.loaderContext?.cacheable(false)
}

/** A page that the user's own code imports has no such name, so it is built every time. */
export function rebuildDirectImports(live: LiveSite): Partial<UnpluginOptions> {
  return {
    transformInclude: (id) => !id.includes(QUERY) && live.renders(id.replace(/\?.*/s, '')),
    transform() {
      return neverCache(this)
    },
  }
}
