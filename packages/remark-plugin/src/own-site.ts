// A separate entry, for Node only. The plugin imports it when it has to load the site itself.
import type { SiteView } from '@permaslug/core/content'
import { formatProblem, type Site, type SiteOptions } from '@permaslug/site'
import { mergeOptions } from '@permaslug/site/config'
import { SiteFollower } from '@permaslug/site/host'
import { runningSite } from './running-sites.ts'

/** Returns the up-to-date site for the file that is being rendered. */
export type SiteFor = (file: string | undefined) => Promise<SiteView>

/** Some tools make a processor for each file, so equal options share a site. */
const sites = new Map<string, SiteFor>()
const functions: unknown[] = []

function keyOf(options: SiteOptions): string {
  return JSON.stringify([process.cwd(), options], (_, value) => {
    if (typeof value !== 'function') return value
    if (!functions.includes(value)) functions.push(value)
    return { function: functions.indexOf(value) }
  })
}

function follow(options: SiteOptions): SiteFor {
  const follower = new SiteFollower(options, { isDev: process.env.NODE_ENV === 'development' })
  let shown: { site?: Site; lines: Set<string> } = { lines: new Set() }
  return async (file) => {
    const { site } = await follower.projectFor(file)
    if (site === shown.site) return site
    // No other code reports this site's problems, and most frameworks do not show a file's messages.
    const lines = new Set(site.problems.map(formatProblem))
    for (const line of lines) if (!shown.lines.has(line)) console.warn(line)
    shown = { site, lines }
    return site
  }
}

/** Whether any of these options can change a path or an id. */
const affectsNames = ({ slug, headings }: SiteOptions): boolean =>
  Object.entries({ ...headings, slug }).some(([name, value]) => name !== 'autolink' && value !== undefined)

/** The site also gets the plugin's slug and heading options, so that links use the same ids as the pages. */
export function ownSite(given: true | SiteOptions, ofPlugin: SiteOptions): SiteFor {
  const options = mergeOptions(given === true ? {} : given, ofPlugin)
  const key = keyOf(options)
  const siteFor = sites.get(key) ?? follow(options)
  sites.set(key, siteFor)
  if (given !== true || affectsNames(ofPlugin)) return siteFor
  // Prefer the bundler plugin's site, which knows the bundler's base and the plugin's inline options.
  return async (file) => runningSite(file) ?? siteFor(file)
}
