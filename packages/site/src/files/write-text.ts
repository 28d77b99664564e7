import { closeSync, ftruncateSync, mkdirSync, openSync, readFileSync, writevSync } from 'node:fs'
import { dirname } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { Draft } from './draft.ts'
import { codeOf } from './names.ts'
import { statOf } from './stat.ts'

const NO_ROOM = /^(?:ENOSPC|EDQUOT|EFBIG)$/

function holds(file: string, bytes: Uint8Array): boolean {
  try {
    return statOf(file)?.size === bytes.length && readFileSync(file).equals(bytes)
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
  if (holds(file, bytes)) return false
  writeParts(file, [bytes], fsync)
  return true
}

/** Writes a file whole or not at all, from parts that are made one after another. */
export function writeParts(file: string, parts: Iterable<string | Uint8Array>, fsync = true): void {
  const old = statOf(file)
  let draft: Draft | undefined
  try {
    if (!old) mkdirSync(dirname(file), { recursive: true })
    draft = new Draft(file, old)
    for (const part of parts) draft.append(part)
    draft.finish(fsync)
  } catch (cause) {
    draft?.discard()
    throw writeFailure(file, cause, 'It is as it was.')
  }
}

/**
 * Replaces all that follows `offset` in a file that the running build has just made. It is several times as fast as
 * `writeText`, because a file system flushes a file that takes another's place.
 */
export function replaceEnd(file: string, offset: number, chunks: readonly Uint8Array[]): void {
  let descriptor: number | undefined
  try {
    descriptor = openSync(file, 'r+')
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0)
    if (writevSync(descriptor, chunks, offset) < length)
      throw Object.assign(new Error('the disk is full'), { code: 'ENOSPC' })
    ftruncateSync(descriptor, offset + length)
  } catch (cause) {
    throw writeFailure(file, cause, 'Do not deploy this build.')
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

function writeFailure(file: string, cause: unknown, state: string): PermaslugError {
  const remedy = NO_ROOM.test(codeOf(cause) ?? '')
    ? 'Make room on the disk, or raise the limit on file size.'
    : 'Check that its folder can be written to.'
  return new PermaslugError('write-failed', `Cannot write ${file}: ${messageOf(cause)}. ${state} ${remedy}`, {
    cause,
  })
}
