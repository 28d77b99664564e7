import { createHash } from 'node:crypto'
import type { Site } from '@permaslug/site'
import manifest from '../package.json' with { type: 'json' }

export function digestOf(...facts: unknown[]): string {
  const text = JSON.stringify([manifest.version, facts], (_, value) =>
    typeof value === 'function' || value instanceof RegExp
      ? String(value)
      : value instanceof Map
        ? [...value]
        : value,
  )
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

/** Changes with the options, and with any path or id: with all that a file's HTML can depend on beside its text. */
export function outlineDigest({ manifest: { routes, redirects, movedAnchors }, settings }: Site): string {
  const pages = routes.map(({ file, path, headings }) => [
    file,
    path,
    headings.map(({ id, aliases }) => [id, aliases]),
  ])
  return digestOf(settings.options, pages, redirects, movedAnchors)
}
