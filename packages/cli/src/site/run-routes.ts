import type { Route } from '@permaslug/site'
import { loadSite } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { print, printStyled } from '../output/standard-output.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { colourFor } from '../terminal/colour.ts'
import { reportProblems } from './report.ts'

/** Each anchor gets its own row, as a page may have hundreds. */
function rowsOf({ file, path, headings }: Route): string[][] {
  const [first = '', ...others] = headings.map(({ id }) => `#${id}`)
  return [[file, path, first], ...others.map((anchor) => ['', '', anchor])]
}

export async function runRoutes(
  dir: string | undefined,
  flags: SiteFlags & { json?: boolean },
): Promise<void> {
  const { options, host } = await loadSiteOptions(dir, flags)
  const { manifest, problems } = await loadSite({ ...options, links: 'off' }, host)
  if (flags.json) {
    await print(`${JSON.stringify(manifest, null, 2)}\n`)
  } else {
    const { createTable } = await import('../terminal/table.ts')
    const format = createTable(['File', 'Route', 'Anchors'], colourFor(process.stdout))
    await printStyled([format(manifest.routes.flatMap(rowsOf))])
  }
  reportProblems(problems)
}
