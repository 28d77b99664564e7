import type { Manifest } from '@permaslug/site'
import type { Site } from '@permaslug/site/host'
import type { ResolvedOptions } from '../options.ts'

/** Front matter may hold notes that are not meant for readers. */
export function publicManifest({ manifest }: Site, { frontmatter }: ResolvedOptions): Manifest {
  const routes = manifest.routes.map((route) => {
    const shown = Object.entries(route.frontmatter).filter(([key]) => frontmatter.includes(key))
    return { ...route, frontmatter: Object.fromEntries(shown) }
  })
  return { ...manifest, routes }
}
