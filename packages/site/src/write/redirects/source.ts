import type { Settings } from '../../config/settings.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'

/** What is needed of a site to write its redirects. */
export interface RedirectSource {
  readonly settings: Settings
  readonly redirectTable: RedirectTable
  /** With `published`: the copy of the lock that goes into the output. */
  readonly publicLock?: Uint8Array | undefined
}
