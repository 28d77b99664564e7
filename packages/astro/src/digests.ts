import { createHash } from 'node:crypto'
import type { Site } from '@permaslug/site'
import { isMarkdown, pageDigest } from '@permaslug/site/host'
import manifest from '../package.json' with { type: 'json' }

const outlines = new WeakMap<Site, string>()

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
export function outlineDigest(site: Site): string {
  const { routes, redirects, movedAnchors } = site.manifest
  const digest =
    outlines.get(site) ??
    digestOf(
      site.settings.options,
      routes.map(({ file, path, headings }) => [
        file,
        path,
        headings.map(({ id, aliases }) => [id, aliases]),
      ]),
      redirects,
      movedAnchors,
    )
  outlines.set(site, digest)
  return digest
}

/** Changes when a file has to be rendered again although its text is the same. */
export function fileDigest(site: Site, file: string): string {
  return isMarkdown(file) ? (pageDigest(site, file) ?? outlineDigest(site)) : ''
}
