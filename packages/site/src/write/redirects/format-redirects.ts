import { PermaslugError } from '@permaslug/core'
import { checkOptions, messageOf, oneOf } from '@permaslug/core/content'
import type { RedirectFormat } from '../../config/options.ts'
import { type Problem, warning } from '../../problems.ts'
import type { Formatter } from './formats/formatter.ts'
import { json, vercel } from './formats/lists.ts'
import { netlify } from './formats/netlify.ts'
import { nginx } from './formats/nginx.ts'
import type { RedirectSource } from './source.ts'

export type FileFormat = Exclude<RedirectFormat, 'html'>

const FORMATS: Record<FileFormat, { file: string; format: Formatter }> = {
  netlify: { file: '_redirects', format: netlify },
  vercel: { file: 'vercel.json', format: vercel },
  nginx: { file: 'redirects.map', format: nginx },
  json: { file: 'redirects.json', format: json },
}

export function redirectFileName(format: FileFormat): string {
  return FORMATS[format].file
}

/** The redirects in a host's syntax. `existing` is the file as it is now; the user's own entries in it are kept. */
export function formatRedirects(
  site: RedirectSource,
  format: FileFormat,
  existing = '',
): { text: string; warnings: Problem[] } {
  checkOptions({ format }, { format: oneOf(...Object.keys(FORMATS)) })
  const { file, format: write } = FORMATS[format]
  const warnings: Problem[] = []
  try {
    return {
      text: write(site.redirectTable, existing, (message) =>
        warnings.push(warning('skipped-redirect', { file }, message)),
      ),
      warnings,
    }
  } catch (cause) {
    throw new PermaslugError(
      'write-failed',
      `Cannot add redirects to ${file}. ${messageOf(cause)} Correct or remove the file.`,
      { cause },
    )
  }
}
