import { mkdirSync, readFileSync, type Stats } from 'node:fs'
import { dirname } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { Draft } from './draft.ts'
import { codeOf } from './names.ts'
import { statOf } from './stat.ts'

const NO_ROOM = /^(?:ENOSPC|EDQUOT|EFBIG)$/

function holds(file: string, stats: Stats | undefined, bytes: Uint8Array): boolean {
  try {
    return stats?.size === bytes.length && readFileSync(file).equals(bytes)
  } catch {
    return false
  }
}

/**
 * Writes a file whole or not at all, and leaves it alone if it has that text. Says whether it wrote. Turn `fsync`
 * off for what a build can make again: it is far quicker, and only a power cut can then damage the file.
 */
export function writeText(
  file: string,
  text: string | Uint8Array,
  { fsync = true }: { fsync?: boolean } = {},
): boolean {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text
  const old = statOf(file)
  if (holds(file, old, bytes)) return false
  let draft: Draft | undefined
  try {
    if (!old) mkdirSync(dirname(file), { recursive: true })
    draft = new Draft(file, old)
    draft.append(bytes)
    draft.finish(fsync)
    return true
  } catch (cause) {
    draft?.discard()
    const remedy = NO_ROOM.test(codeOf(cause) ?? '')
      ? 'Make room on the disk, or raise the limit on file size.'
      : 'Check that its folder can be written to.'
    const message = `Cannot write ${file}: ${messageOf(cause)}. It is as it was. ${remedy}`
    throw new PermaslugError('write-failed', message, { cause })
  }
}
