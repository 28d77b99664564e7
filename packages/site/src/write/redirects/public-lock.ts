import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { findUnlisted } from '../../check/unlisted.ts'
import { isSameFile } from '../../files/stat.ts'
import { writeText } from '../../files/write-text.ts'
import { formatLock, LOCK_FILE, parseLock } from '../../lock/format.ts'
import { withoutPages } from '../../lock/public-copy.ts'
import type { OutputFolder } from './output-folder.ts'
import type { RedirectSource } from './source.ts'

/** With `published`, puts the public copy of the lock into the output, without the pages that are unlisted there. */
export function writePublicLock(
  { publicLock, settings }: RedirectSource,
  output: OutputFolder,
  writesPages: boolean,
): void {
  if (!publicLock) return
  const file = join(output.dir, LOCK_FILE)
  const isProject = isSameFile(output.dir, settings.root)
  // A host's file of rules may belong in the project's folder, as `vercel.json` does. That folder is not deployed.
  if (isProject && !writesPages) return
  if (isProject || !output.contains(file)) {
    const message = `The public copy of the lock would be written in place of the project's own, or outside the output, at ${file}. Name the folder that the build writes.`
    throw new PermaslugError('write-failed', message)
  }
  const unlisted = findUnlisted(output.dir, output.servedAt, settings.options.published)
  const listed = () => formatLock(withoutPages(parseLock(new TextDecoder().decode(publicLock)), unlisted))
  writeText(file, unlisted.length === 0 ? publicLock : listed())
}
