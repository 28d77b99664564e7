import { join } from 'node:path'
import { loadSite, writeRedirects } from '@permaslug/site'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { page, summaryOf } from './content.ts'

export const guide = page({ Install: 1, Use: 2 })

/** A build in a clean folder, as a host makes one. */
export async function build(live, files, { committed, ...options } = {}) {
  const root = makeProject({ ...inContent(files), ...(committed && { 'permaslug.lock.json': committed }) })
  const site = await loadSite({ root, published: live.url, ...options })
  writeRedirects(site, join(root, 'dist'))
  return {
    ...summaryOf(site),
    site,
    root,
    changed: site.saveLock(),
    deploy: () => live.deploy(join(root, 'dist')),
  }
}

export async function deploy(...args) {
  const result = await build(...args)
  result.deploy()
  return result
}
