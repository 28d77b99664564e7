import { mkdirSync, readFileSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import writeFileAtomic from 'write-file-atomic'

function holds(file: string, bytes: Buffer): boolean {
  try {
    return statSync(file).size === bytes.length && readFileSync(file).equals(bytes)
  } catch {
    return false
  }
}

/** Writes a file whole or not at all, and leaves it alone if it has that text. Says whether it wrote. */
export function writeText(
  file: string,
  text: string | Buffer,
  { fsync = true }: { fsync?: boolean } = {},
): boolean {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text
  if (holds(file, bytes)) return false
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileAtomic.sync(file, bytes, { fsync })
    return true
  } catch (cause) {
    const message = `Cannot write ${file}: ${messageOf(cause)}. Check that its folder can be written to.`
    throw new PermaslugError('write-failed', message, { cause })
  }
}
