import type { Settings } from '../../config/settings.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'

/** A site, as far as its redirects are concerned. What `loadSite` gives is one. */
export interface RedirectSource {
  readonly settings: Settings
  readonly redirectTable: RedirectTable
  /** With `published`: the copy of the lock that goes into the output. */
  readonly publicLock?: Uint8Array | undefined
}
