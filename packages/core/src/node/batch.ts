import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { checkItem, checkIterable } from '../input.ts'
import { aFunction, checkOptions, either, integerFrom, oneOf, type Schema } from '../options/check.ts'
import { SLUG_SCHEMA } from '../options/schema.ts'
import type { SlugOptions } from '../options/types.ts'
import { createSlugify } from '../slug/slugify.ts'

export interface BatchOptions extends SlugOptions {
  /**
   * How many worker threads help the main thread. `'auto'` starts them only for a batch large enough to gain.
   * Options that hold a function or a dictionary cannot cross to a thread, and use none.
   * @default 'auto'
   */
  workers?: number | 'auto' | undefined
  /**
   * How many texts are done between two turns of the event loop, or sent to a thread at once.
   * @default 4096
   */
  chunkSize?: number | undefined
  /** Stops the batch; the promise rejects with an `AbortError`, or the signal's own reason. */
  signal?: AbortSignal | undefined
  /** Called after each chunk. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

const SCHEMA: Schema<BatchOptions> = {
  ...SLUG_SCHEMA,
  workers: either(integerFrom(0), oneOf('auto')),
  chunkSize: integerFrom(1),
  signal: { expected: 'an AbortSignal', test: (value) => value instanceof AbortSignal },
  onProgress: aFunction,
}

/** Texts for each thread that `'auto'` starts. */
const TEXTS_PER_WORKER = 1_000_000
const MOST_AUTOMATIC_WORKERS = 4

function workerCount(workers: number | 'auto', options: SlugOptions, texts: number, chunks: number): number {
  if (options.dictionaries?.length || Object.values(options).some((value) => typeof value === 'function'))
    return 0
  if (workers !== 'auto') return Math.min(workers, chunks)
  return Math.min(Math.floor(texts / TEXTS_PER_WORKER), availableParallelism() - 1, MOST_AUTOMATIC_WORKERS)
}

async function collect(
  texts: Iterable<unknown>,
  chunkSize: number,
  signal?: AbortSignal,
): Promise<string[][]> {
  const chunks: string[][] = []
  let chunk: string[] = []
  let index = 0
  for (const text of texts) {
    if (chunk.push(checkItem(text, index++)) < chunkSize) continue
    chunks.push(chunk)
    chunk = []
    await setImmediate()
    signal?.throwIfAborted()
  }
  return chunk.length > 0 ? [...chunks, chunk] : chunks
}

/**
 * `slugifyAll` without blocking the event loop.
 * @example await slugifyAllAsync(['A b', 'C'], { workers: 2 }) // ['a-b', 'c']
 */
export async function slugifyAllAsync(
  texts: Iterable<string>,
  options: BatchOptions = {},
): Promise<string[]> {
  checkOptions(options, SCHEMA)
  checkIterable(texts)
  const { workers = 'auto', chunkSize = 4096, signal, onProgress, ...slugOptions } = options
  const slugify = createSlugify(slugOptions)
  signal?.throwIfAborted()
  const chunks = await collect(texts, chunkSize, signal)
  const total = chunks.reduce((sum, chunk) => sum + chunk.length, 0)
  const slugs = new Array<string>(total)
  let next = 0
  let done = 0
  const stop = new AbortController()

  const drain = async (work: (chunk: string[]) => Promise<string[] | undefined>) => {
    while (next < chunks.length) {
      const index = next++
      const chunk = chunks[index] as string[]
      const results = await work(chunk)
      if (stop.signal.aborted) return
      signal?.throwIfAborted()
      for (const [i, text] of chunk.entries()) slugs[index * chunkSize + i] = results?.[i] ?? slugify(text)
      done += chunk.length
      onProgress?.(done, total)
    }
  }

  const threads = Array.from(
    { length: workerCount(workers, slugOptions, total, chunks.length) },
    () =>
      new Worker(new URL('./batch-worker.js', import.meta.url), { workerData: slugOptions, execArgv: [] }),
  )
  const inThread = (thread: Worker) => async (chunk: string[]) => {
    thread.postMessage(chunk)
    const [results] = await once(thread, 'message', { signal: stop.signal })
    return results as string[] | undefined
  }
  try {
    await Promise.all([
      ...threads.map((thread) => drain(inThread(thread))),
      drain(() => setImmediate(undefined)),
    ])
  } finally {
    stop.abort()
    await Promise.all(threads.map((thread) => thread.terminate()))
  }
  return slugs
}
