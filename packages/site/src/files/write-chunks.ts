import { accessSync, constants, statSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { Draft } from './draft.ts'

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** For a command: writes a stream to a file whole or not at all, even if it is stopped. It throws the system's errors. */
export async function writeChunks(file: string, chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
  const old = statSync(file, { throwIfNoEntry: false })
  // A device or a named pipe must be written to, never replaced.
  if (old && !old.isFile()) return await writeFile(file, chunks)
  if (old) accessSync(file, constants.W_OK)
  const draft = new Draft(file, old)
  const cleanUp = () => {
    process.off('exit', cleanUp)
    for (const signal of STOP_SIGNALS) process.off(signal, stop)
    draft.discard()
  }
  const stop = (signal: NodeJS.Signals) => {
    cleanUp()
    process.kill(process.pid, signal)
  }
  process.on('exit', cleanUp)
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  try {
    for await (const chunk of chunks) draft.append(chunk)
    draft.finish(true)
  } finally {
    cleanUp()
  }
}
