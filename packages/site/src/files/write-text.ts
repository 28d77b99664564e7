import { mkdirSync, readFileSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import writeFileAtomic from 'write-file-atomic'

function holds(file: string, text: string): boolean {
  try {
    return statSync(file).size === Buffer.byteLength(text) && readFileSync(file, 'utf8') === text
  } catch {
    return false
  }
}

/** Writes a file whole or not at all, and leaves it alone if it has that text. Says whether it wrote. */
export function writeText(file: string, text: string, { fsync = true }: { fsync?: boolean } = {}): boolean {
  if (holds(file, text)) return false
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileAtomic.sync(file, text, { fsync })
    return true
  } catch (cause) {
    const message = `Cannot write ${file}: ${messageOf(cause)}. Check that its folder can be written to.`
    throw new PermaslugError('write-failed', message, { cause })
  }
}
