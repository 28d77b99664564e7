import { on } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { SlugFlags } from '../flags/slug.ts'
import type { Batch } from './source.ts'

/** A batch, with its slugs unless they are left to the main thread. */
export type Attempt = [batch: Batch, slugs?: string[] | undefined]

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
 * Deals batches out to threads and gives them back in order, with only a few under way. `slugifyAllAsync` would
 * hold the whole input, or start its threads anew for each part.
 */
export async function* inThreads(
  batches: AsyncIterable<Batch>,
  count: number,
  flags: SlugFlags,
): AsyncGenerator<Attempt> {
  const threads: ReturnType<typeof startThread>[] = []
  const underWay: (() => Promise<Attempt>)[] = []
  let turn = 0
  try {
    for await (const batch of batches) {
      const thread = threads[turn] ?? startThread(flags)
      threads[turn] = thread
      turn = (turn + 1) % count
      thread.worker.postMessage(batch.texts)
      underWay.push(async () => [batch, (await thread.replies.next()).value?.[0]])
      const oldest = underWay.length >= count * BATCHES_PER_THREAD ? underWay.shift() : undefined
      if (oldest) yield await oldest()
    }
    for (const finish of underWay) yield await finish()
  } finally {
    await Promise.all(threads.map(({ worker }) => worker.terminate()))
  }
}
