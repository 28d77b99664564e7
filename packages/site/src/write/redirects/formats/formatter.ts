import type { Redirect, RedirectTable } from '../../../place/redirect-table.ts'

export interface Rule extends Redirect {
  /** An HTML page that only forwards is at the old path. */
  isShadowed: boolean
}

export interface FormatInput {
  table: RedirectTable
  /** The redirects for a host that follows a rule even where it has a file. None of them hides a page. */
  rules: readonly Rule[]
  warn(message: string): void
}

/** Gives a redirect file's new text from its present one. */
export type Formatter = (input: FormatInput, existing: string) => string
