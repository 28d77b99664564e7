// The lock as a site serves it. It holds only what the public site shows.

import { createHash } from 'node:crypto'
import { cleanPath, splitAnchor } from '../urls/paths.ts'
import type { Lock, LockedAnchor, LockedPage } from './format.ts'

const hashOf = (file: string) => `#${createHash('sha256').update(file).digest('base64url').slice(0, 16)}`

/** Keeps only a section's fingerprint. That cannot be turned back into text, but recognises the section if it returns. */
const withoutWords = ({ depth, print }: LockedAnchor): LockedAnchor => ({ id: '', depth, text: '', print })

function publicPage(page: LockedPage): LockedPage {
  const anchors = page.removed
    ? page.anchors.filter(({ removed }) => !removed).map(withoutWords)
    : page.anchors.map((anchor) => (anchor.removed ? { ...anchor, text: '' } : anchor))
  return { ...page, file: page.file && hashOf(page.file), anchors }
}

export function publicCopy(lock: Lock): Lock {
  return { ...lock, pages: lock.pages.map(publicPage) }
}

/** Replaces the hashes in a public copy by the names of these files. A page whose file is not among them gets no name. */
export function withFileNames(copy: Lock, files: Iterable<string | undefined>): Lock {
  const names = new Map([...files].flatMap((file) => (file ? [[hashOf(file), file] as const] : [])))
  return { ...copy, pages: copy.pages.map((page) => ({ ...page, file: names.get(page.file ?? '') })) }
}

/** The lock with no trace of the pages at these paths: no entry, no section that moved from one, and no correction. */
export function withoutPages(lock: Lock, paths: readonly string[]): Lock {
  const hidden = new Set(paths.map(cleanPath))
  const isHidden = (url = '') => url.startsWith('/') && hidden.has(cleanPath(splitAnchor(url)[0]))
  const listed = (urls: string[] = []) => {
    const rest = urls.filter((url) => !isHidden(url))
    return rest.length === 0 ? undefined : rest
  }
  const pages = lock.pages
    .filter(({ path }) => !isHidden(path))
    .map((page) => ({
      ...page,
      was: listed(page.was),
      anchors: page.anchors.map((anchor) => ({ ...anchor, was: listed(anchor.was) })),
    }))
  const corrections = lock.corrections?.filter(({ from, to }) => !isHidden(from) && !isHidden(to))
  return { ...lock, pages, corrections }
}
