// A cache knows a page by its own text, but its links and ids also depend on other pages.
import type { Compilation, LoaderContext } from 'webpack'
import type { LiveSite } from '../live-site.ts'

const NAME = 'permaslug'
const QUERY = '?permaslug='

/** Makes what a page depends on a part of its module's name, which every cache of both bundlers respects. */
export function cacheQuery(live: LiveSite, file: string): string {
  return live.isUsed ? QUERY + live.digestOf(file) : ''
}

/** A page that the user's own code imports has no such name, so it is built every time. */
export function rebuildDirectImports(compilation: Compilation, live: LiveSite): void {
  const hooks = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation)
  const isDirect = (file: string, query = '') => live.isUsed && !query.startsWith(QUERY) && live.has(file)
  if ('rspack' in compilation.compiler) {
    hooks.loader.tap(NAME, (context) => {
      const loader = context as LoaderContext<unknown>
      if (isDirect(loader.resourcePath, loader.resourceQuery)) loader.cacheable(false)
    })
  } else {
    hooks.needBuild.tap(NAME, ({ resourceResolveData: data }) =>
      data?.path && isDirect(data.path, data.query) ? true : undefined,
    )
  }
}
