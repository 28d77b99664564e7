// Lets the remark plugin find the bundler plugin's site when the two are configured in separate files, as in SvelteKit.
import type { SiteView } from '@permaslug/core/content'

const running: SiteView[] = []

/** Shares a bundler plugin's site with the remark plugin. Call the returned function to stop sharing it. */
export function offerSite(site: SiteView): () => void {
  running.push(site)
  return () => void running.splice(running.indexOf(site), 1)
}

/** The newest shared site that has this page, or else the newest shared site. */
export function runningSite(file: string | undefined): SiteView | undefined {
  return running.findLast((site) => file !== undefined && site.page(file)) ?? running.at(-1)
}
