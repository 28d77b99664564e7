// A framework may set up its Markdown in another file than its bundler, as SvelteKit does. The two plugins meet here.
import type { SiteView } from '@permaslug/core/content'

const running: SiteView[] = []

/** Offers a bundler plugin's site to the remark plugin, until the function that this gives is called. */
export function offerSite(site: SiteView): () => void {
  running.push(site)
  return () => void running.splice(running.indexOf(site), 1)
}

/** The newest site on offer that has this page, or else the newest. */
export function runningSite(file: string | undefined): SiteView | undefined {
  return running.findLast((site) => file !== undefined && site.page(file)) ?? running.at(-1)
}
