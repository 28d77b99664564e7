import { parentPort, workerData } from 'node:worker_threads'
import { loadNaming } from '../settings/naming.ts'
import { slugUnlessBlank } from './source.ts'

// Functions and dictionaries cannot cross between threads, so each thread loads the rule for itself.
const naming = await loadNaming(workerData)

parentPort?.on('message', (texts: string[]) => {
  let slugs: string[] | undefined
  try {
    slugs = texts.map((text) => slugUnlessBlank(naming, text))
  } catch {
    // The main thread repeats a batch that fails, so that its error can name the line.
  }
  parentPort?.postMessage(slugs)
})
