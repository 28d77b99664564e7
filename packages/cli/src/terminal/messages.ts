import { isMainThread } from 'node:worker_threads'
import { colourFor, type Style } from './colour.ts'
import { printable } from './printable.ts'

function printLine(label: string, style: Style, message: string): void {
  // Worker threads load the same config as the main thread, and would repeat its warnings.
  if (!isMainThread) return
  const line = printable(message.trim().replace(/\s*\n\s*/g, ' '))
  process.stderr.write(`${colourFor(process.stderr)(style, label)}: ${line}\n`)
}

export function printError(message: string): void {
  printLine('error', 'red', message)
}

export function printWarning(message: string): void {
  printLine('warning', 'yellow', message)
}

export function printNote(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}
