import { createReadStream, fstatSync, statSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { cannotRead } from '../file-error.ts'
import { type DecodedInput, decode } from './decode.ts'

export interface Input extends DecodedInput {
  /** The input's name in messages. */
  name: string
  /** The part that has been read, from 0 to 1, where the size is known. */
  share(): number | undefined
  close(): void
}

/** Small chunks keep memory low: their strings are freed before V8 can move them to the old heap. */
const CHUNK_BYTES = 16_384

/** Opens a file, or standard input for no path or `-`. */
export async function openInput(path: string | undefined, encoding: string | undefined): Promise<Input> {
  const file = path === '-' ? undefined : path
  const name = file ?? 'standard input'
  let stream: Readable | undefined
  let size = 0
  let read = 0

  async function* readBytes(): AsyncGenerator<Buffer> {
    try {
      const stats = file === undefined ? fstatSync(0) : statSync(file)
      if (stats.isFile()) size = stats.size
      // `process.stdin` reads a folder as empty input, so open a folder directly to get the error.
      const isStream = file === undefined && !stats.isDirectory()
      stream = isStream ? process.stdin : createReadStream(name, file === undefined ? { fd: 0 } : {})
      for await (const bytes of stream) {
        for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
          const chunk = bytes.subarray(start, start + CHUNK_BYTES)
          read += chunk.length
          yield chunk
        }
      }
    } catch (error) {
      throw cannotRead(name, error)
    }
  }

  const close = () => void stream?.destroy()
  try {
    const decoded = await decode(name, readBytes(), encoding)
    return { ...decoded, name, share: () => (size > 0 ? Math.min(read / size, 1) : undefined), close }
  } catch (error) {
    close()
    throw error
  }
}
