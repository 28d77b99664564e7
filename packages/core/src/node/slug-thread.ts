import { on } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { SlugOptions } from '../options/types.ts'
import { type PackedTexts, pack, unpack } from './packed-texts.ts'

/** A worker thread that slugs chunks, and answers in the order that it was asked. */
export class SlugThread {
  readonly #worker: Worker
  readonly #answers: AsyncIterator<unknown[]>

  constructor(options: SlugOptions) {
    // The parent's flags, such as `--eval`, are not for this script.
    this.#worker = new Worker(new URL('./batch-worker.js', import.meta.url), {
      workerData: options,
      execArgv: [],
    })
    this.#answers = on(this.#worker, 'message', { close: ['exit'] })
  }

  /** Gives `undefined` if a text made the thread throw, or the thread is gone. */
  async slugify(texts: string[]): Promise<string[] | undefined> {
    this.#worker.postMessage(pack(texts))
    const { value } = await this.#answers.next()
    const slugs: PackedTexts | undefined = value?.[0]
    return slugs && unpack(slugs)
  }

  async stop(): Promise<void> {
    await this.#worker.terminate()
  }
}
