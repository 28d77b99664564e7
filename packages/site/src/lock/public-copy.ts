// The lock as a site serves it. It holds only what the public site shows.
import { createHash } from 'node:crypto'
import type { Lock, LockedAnchor, LockedPage } from './format.ts'

const hashOf = (file: string) => `#${createHash('sha256').update(file).digest('base64url').slice(0, 16)}`

/** Its fingerprint stays, which cannot be read back, so that it is known if it returns. */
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

/** A public copy with the name of each of these files in place of its hash. Pages of other files get none. */
export function withFileNames(copy: Lock, files: Iterable<string | undefined>): Lock {
  const names = new Map([...files].flatMap((file) => (file ? [[hashOf(file), file] as const] : [])))
  return { ...copy, pages: copy.pages.map((page) => ({ ...page, file: names.get(page.file ?? '') })) }
}
