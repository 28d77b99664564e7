import { PermaslugError } from '@permaslug/core'
import { checkOptions, isRecord, messageOf, oneOf } from '@permaslug/core/content'
import type { RedirectFormat } from '../../config/options.ts'
import { type Problem, warning } from '../../problems/problems.ts'
import { servedKey } from '../../urls/paths.ts'
import { apache } from './formats/apache.ts'
import { cloudflare } from './formats/cloudflare.ts'
import type { Formatter, Rule } from './formats/formatter.ts'
import { json } from './formats/json.ts'
import { netlify } from './formats/netlify.ts'
import { nginx } from './formats/nginx.ts'
import { vercel } from './formats/vercel.ts'
import { vercelOutput } from './formats/vercel-output.ts'
import type { RedirectSource } from './source.ts'

export type FileFormat = Exclude<RedirectFormat, 'html'>

const FORMATS: Record<FileFormat, { file: string; format: Formatter }> = {
  netlify: { file: '_redirects', format: netlify },
  cloudflare: { file: '_redirects', format: cloudflare },
  apache: { file: '.htaccess', format: apache },
  vercel: { file: 'vercel.json', format: vercel },
  nginx: { file: 'redirects.map', format: nginx },
  json: { file: 'redirects.json', format: json },
}

/** The file of rules that a framework's adapter hands to a host. It need not be in the output folder. */
export interface HostRules {
  host: 'netlify' | 'cloudflare' | 'vercel'
  /** Absolute. */
  file: string
}

const HOST_FORMATS = {
  netlify: FORMATS.netlify,
  cloudflare: FORMATS.cloudflare,
  vercel: { file: '.vercel/output/config.json', format: vercelOutput },
}

export function redirectFileName(format: FileFormat): string {
  return FORMATS[format].file
}

export function formatRules(
  { redirectTable: table }: RedirectSource,
  rules: readonly Rule[],
  format: FileFormat | HostRules,
  existing = '',
): { text: string; warnings: Problem[] } {
  if (!isRecord(format)) checkOptions({ format }, { format: oneOf(...Object.keys(FORMATS)) })
  const { file, format: write } = typeof format === 'string' ? FORMATS[format] : HOST_FORMATS[format.host]
  const warnings: Problem[] = []
  const warn = (message: string) => warnings.push(warning('skipped-redirect', { file }, message))
  try {
    return { text: write({ table, rules, warn }, existing), warnings }
  } catch (cause) {
    throw new PermaslugError(
      'write-failed',
      `Cannot add redirects to ${file}. ${messageOf(cause)} Correct or remove the file.`,
      { cause },
    )
  }
}

/** The redirects in a host's syntax. `existing` is the file as it is now; the user's own entries in it are kept. */
export function formatRedirects(
  site: RedirectSource,
  format: FileFormat,
  existing = '',
): { text: string; warnings: Problem[] } {
  const { redirectTable: table, settings } = site
  // With no output to look at, the options say whether a build writes pages.
  const hasPages = settings.redirects.includes('html')
  const rules = table.redirects.map(({ from, to }) => ({
    from,
    to,
    isShadowed: hasPages && servedKey(from) !== servedKey(to) && table.movedFrom(from).length === 0,
  }))
  return formatRules(site, rules, format, existing)
}
