import { randomUUID } from 'node:crypto'
import { constants, rmSync, type Stats } from 'node:fs'
import { access, open, realpath, rename, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { onExit } from 'signal-exit'
import { cannotWrite } from '../file-error.ts'

type Chunks = AsyncIterable<string | Uint8Array>

async function replaceFile(path: string, old: Stats | undefined, chunks: Chunks): Promise<void> {
  const draft = join(dirname(path), `.permaslug-${randomUUID()}.tmp`)
  const discard = () => rmSync(draft, { force: true })
  const stopWatching = onExit(discard)
  try {
    const file = await open(draft, 'wx', old?.mode)
    try {
      await writeFile(file, chunks)
      if (old) {
        // Only root may give a file away; anyone else becomes its owner, as with an editor's save.
        await file.chown(old.uid, old.gid).catch(() => {})
        await file.chmod(old.mode)
      }
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(draft, path)
  } catch (error) {
    discard()
    throw error
  } finally {
    stopWatching()
  }
}

/**
 * Writes a file whole or not at all: the chunks go to a draft beside it, which takes its place at the end.
 * `write-file-atomic` does the same, but only for content that is all in memory.
 */
export async function writeWhole(path: string, chunks: Chunks): Promise<void> {
  try {
    const old = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return undefined
      throw error
    })
    // A device or a named pipe must be written to, never replaced.
    if (old && !old.isFile()) return await writeFile(path, chunks)
    if (old) await access(path, constants.W_OK)
    await replaceFile(old ? await realpath(path) : path, old, chunks)
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? cannotWrite(path, error) : error
  }
}
