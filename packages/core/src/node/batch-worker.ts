import { parentPort, workerData } from 'node:worker_threads'
import { slugifyAll } from '../slug/slugify.ts'

parentPort?.on('message', (texts: string[]) => {
  let slugs: string[] | undefined
  try {
    slugs = slugifyAll(texts, workerData)
  } catch {
    // An error loses its class and fields between threads; the main thread repeats the chunk to throw it whole.
  }
  parentPort?.postMessage(slugs)
})
