import { on } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { SlugFlags } from '../flags/slug.ts'
import type { Batch } from './source.ts'

/** A batch and its slugs. If there are no slugs, the main thread has to make them. */
export type BatchResult = [batch: Batch, slugs?: string[] | undefined]

/** V8 lets garbage pile up in proportion to these limits. They leave room for the dictionaries. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 4, maxOldGenerationSizeMb: 512 }
const BATCHES_PER_THREAD = 2

function startThread(flags: SlugFlags) {
  const worker = new Worker(new URL('./slug-worker.js', import.meta.url), {
    workerData: flags,
    resourceLimits: RESOURCE_LIMITS,
  })
  return { worker, replies: on(worker, 'message', { close: ['exit'] }) }
}

/**
 * Sends batches to threads in turn and yields them in order, with only a few in progress at once. `slugifyAllAsync` is
 * not used because it would hold the whole input, or start new threads for each part.
 */
export async function* inThreads(
  batches: AsyncIterable<Batch>,
  count: number,
  flags: SlugFlags,
): AsyncGenerator<BatchResult> {
  const threads: ReturnType<typeof startThread>[] = []
  const inProgress: (() => Promise<BatchResult>)[] = []
  let turn = 0
  try {
    for await (const batch of batches) {
      const thread = threads[turn] ?? startThread(flags)
      threads[turn] = thread
      turn = (turn + 1) % count
      thread.worker.postMessage(batch.texts)
      inProgress.push(async () => [batch, (await thread.replies.next()).value?.[0]])
      const oldest = inProgress.length >= count * BATCHES_PER_THREAD ? inProgress.shift() : undefined
      if (oldest) yield await oldest()
    }
    for (const finish of inProgress) yield await finish()
  } finally {
    await Promise.all(threads.map(({ worker }) => worker.terminate()))
  }
}
