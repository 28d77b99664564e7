// The thread of a `FragmentReader`.
import { type MessagePort, workerData } from 'node:worker_threads'
import { readFragment } from './fragment.ts'

const port: MessagePort = workerData
port.on('message', (batch: string[]) => port.postMessage(batch.map(readFragment)))
