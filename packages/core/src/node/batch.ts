import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { aFunction, checkedCopy, either, integerFrom, oneOf, type Schema } from '../options/check.ts'
import { SLUG_SCHEMA } from '../options/schema.ts'
import type { SlugOptions } from '../options/types.ts'
import { createSlugify } from '../slug/slugify.ts'
import { checkIterable } from '../text/input.ts'
import { type Batch, collect } from './chunks.ts'
import { SlugThread } from './slug-thread.ts'

export interface BatchOptions extends SlugOptions {
  /**
   * How many worker threads help the main thread. `'auto'` starts them only for a batch large enough to gain.
   * Options that hold a function or a dictionary cannot cross to a thread, and use none.
   * @default 'auto'
   */
  workers?: number | 'auto' | undefined
  /**
   * How many texts are done between two turns of the event loop, or sent to a thread at once.
   * A chunk of long texts holds fewer.
   * @default 1024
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

/** Joined, this many headings stay under the size at which V8 maps fresh memory for each string. */
const CHUNK_SIZE = 1024
/** `'auto'` starts one thread for this much text. The figure is from the "Batches" table of the benchmark. */
const CHARACTERS_PER_WORKER = 40_000_000
const MOST_AUTOMATIC_WORKERS = 4

function workerCount(workers: number | 'auto', { chunks, characters }: Batch): number {
  if (workers !== 'auto') return Math.min(workers, chunks.length)
  const paidFor = Math.floor(characters / CHARACTERS_PER_WORKER)
  return Math.min(paidFor, availableParallelism() - 1, chunks.length - 1, MOST_AUTOMATIC_WORKERS)
}

/** The options as a thread gets them, or `undefined` if they hold something that cannot be copied. */
function copyForThreads(options: SlugOptions): SlugOptions | undefined {
  // A dictionary that is a class instance would be copied, but without its methods.
  if (options.dictionaries?.length) return undefined
  try {
    return structuredClone(options)
  } catch {
    return undefined
  }
}

/**
 * `slugifyAll` without blocking the event loop.
 * @example await slugifyAllAsync(['A b', 'C'], { workers: 2 }) // ['a-b', 'c']
 */
export async function slugifyAllAsync(
  texts: Iterable<string>,
  options: BatchOptions = {},
): Promise<string[]> {
  const {
    workers = 'auto',
    chunkSize = CHUNK_SIZE,
    signal,
    onProgress,
    ...rest
  } = checkedCopy(options, SCHEMA)
  checkIterable(texts)
  const slugify = createSlugify(rest)
  const threadOptions = copyForThreads(rest)
  signal?.throwIfAborted()
  const batch = await collect(texts, chunkSize, signal)
  const slugs = new Array<string>(batch.total)
  const waiting = batch.chunks.values()
  let done = 0
  let isOver = false

  /** Takes chunks until none is left. If `work` returns no slugs, the main thread makes them. */
  const drain = async (work: (texts: string[]) => Promise<string[] | undefined>) => {
    for (const { start, texts } of waiting) {
      const answer = await work(texts)
      if (isOver) return
      signal?.throwIfAborted()
      for (let i = 0; i < texts.length; i++) slugs[start + i] = answer?.[i] ?? slugify(texts[i] as string)
      done += texts.length
      onProgress?.(done, batch.total)
    }
  }

  const threads: SlugThread[] = []
  try {
    while (threadOptions && threads.length < workerCount(workers, batch))
      threads.push(new SlugThread(threadOptions))
    // Each worker gets two chunks at a time, so that it is not idle while the main thread is busy.
    const helpers = [...threads, ...threads].map((thread) => drain((texts) => thread.slugify(texts)))
    await Promise.all([...helpers, drain(() => setImmediate(undefined))])
  } finally {
    isOver = true
    await Promise.all(threads.map((thread) => thread.stop()))
  }
  return slugs
}
