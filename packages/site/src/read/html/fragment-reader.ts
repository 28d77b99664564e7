import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { type Fragment, readFragment } from './fragment.ts'

/** Waking the thread costs more than copying a page, so HTML is sent in batches. A smaller site needs no thread. */
const CHARACTERS_A_BATCH = 150_000

/**
 * Reads fragments ahead of time in a second thread, while a framework renders on the first. The thread is only a
 * shortcut: whatever it has not finished is read when it is asked for.
 */
export class FragmentReader {
  readonly #read = new Map<string, Fragment | undefined>()
  /** The batches in the order in which the thread answers. The last one is not sent yet. */
  #batches: string[][] = [[]]
  #characters = 0
  #thread: { worker: Worker; port: MessagePort } | undefined

  /** Says that this HTML will be asked for. */
  prepare(html: string): void {
    if (this.#read.has(html)) return
    this.#read.set(html, undefined)
    this.#batches.at(-1)?.push(html)
    this.#characters += html.length
    if (this.#characters < CHARACTERS_A_BATCH) return
    this.#thread ??= startThread()
    this.#thread?.port.postMessage(this.#batches.at(-1))
    this.#batches.push([])
    this.#characters = 0
  }

  read(html: string): Fragment {
    this.#stopThread()
    const fragment = this.#read.get(html) ?? readFragment(html)
    this.#read.set(html, fragment)
    return fragment
  }

  #stopThread(): void {
    if (!this.#thread) return
    const { worker, port } = this.#thread
    for (const batch of this.#batches) {
      const fragments: Fragment[] | undefined = receiveMessageOnPort(port)?.message
      if (!fragments) break
      for (const [index, html] of batch.entries()) this.#read.set(html, fragments[index])
    }
    worker.terminate()
    this.#thread = undefined
    this.#batches = [[]]
  }
}

function startThread(): { worker: Worker; port: MessagePort } | undefined {
  if (availableParallelism() < 2) return undefined
  const { port1, port2 } = new MessageChannel()
  const url = new URL('fragment-worker.js', import.meta.url)
  const worker = new Worker(url, { workerData: port2, transferList: [port2], execArgv: [] })
  // A fragment that the thread fails on is read again here, where the error is reported with its file.
  worker.on('error', () => undefined).unref()
  return { worker, port: port1 }
}
