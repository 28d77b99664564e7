import { availableParallelism } from 'node:os'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { type Fragment, readFragment } from './fragment.ts'

/** Starting a thread costs about as much as reading this much HTML. */
const CHARACTERS_WORTH_A_THREAD = 200_000

/**
 * Reads fragments ahead of time in a second thread, while a framework renders on the first. The thread is only a
 * shortcut: whatever it has not finished is read when it is asked for.
 */
export class FragmentReader {
  readonly #read = new Map<string, Fragment | undefined>()
  /** The fragments that the thread has not answered for yet, in the order in which it will. */
  readonly #waiting: string[] = []
  #characters = 0
  #thread: { worker: Worker; port: MessageChannel['port1'] } | undefined

  /** Says that this HTML will be asked for. */
  prepare(html: string): void {
    if (this.#read.has(html)) return
    this.#read.set(html, undefined)
    this.#characters += html.length
    if (this.#characters < CHARACTERS_WORTH_A_THREAD || availableParallelism() < 2) return
    this.#thread ??= startThread()
    this.#thread.port.postMessage(html)
    this.#waiting.push(html)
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
    for (const html of this.#waiting.splice(0)) this.#read.set(html, receiveMessageOnPort(port)?.message)
    worker.terminate()
    this.#thread = undefined
  }
}

function startThread(): { worker: Worker; port: MessageChannel['port1'] } {
  const { port1, port2 } = new MessageChannel()
  const url = new URL('fragment-worker.js', import.meta.url)
  const worker = new Worker(url, { workerData: port2, transferList: [port2], execArgv: [] })
  // A fragment that the thread fails on is read again here, where the error is reported with its file.
  worker.on('error', () => undefined).unref()
  return { worker, port: port1 }
}
