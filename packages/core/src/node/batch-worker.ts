import { parentPort, workerData } from 'node:worker_threads'
import { slugifyAll } from '../slug/slugify.ts'
import { type PackedTexts, pack, unpack } from './packed-texts.ts'

parentPort?.on('message', (texts: PackedTexts) => {
  let slugs: PackedTexts | undefined
  try {
    slugs = pack(slugifyAll(unpack(texts), workerData))
  } catch {
    // An error loses its class and fields between threads, so the main thread repeats the chunk and throws it.
  }
  parentPort?.postMessage(slugs)
})
