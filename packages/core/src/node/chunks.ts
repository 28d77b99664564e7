import { setImmediate } from 'node:timers/promises'
import { checkItem } from '../text/input.ts'

/** A chunk of long texts ends early, to keep each turn of the event loop short. */
const MOST_CHARACTERS = 1 << 18

interface Chunk {
  /** The index of its first text in the batch. */
  start: number
  texts: string[]
}

export interface Batch {
  chunks: Chunk[]
  total: number
  characters: number
}

/** Checks the texts and cuts them into chunks, with a turn of the event loop after each. */
export async function collect(
  texts: Iterable<unknown>,
  chunkSize: number,
  signal: AbortSignal | undefined,
): Promise<Batch> {
  const batch: Batch = { chunks: [], total: 0, characters: 0 }
  const iterator = texts[Symbol.iterator]()
  try {
    while (addChunk(batch, iterator, chunkSize)) {
      await setImmediate()
      signal?.throwIfAborted()
    }
  } finally {
    iterator.return?.()
  }
  return batch
}

/** Gives `false` once the texts have run out. */
function addChunk(batch: Batch, iterator: Iterator<unknown>, chunkSize: number): boolean {
  const texts: string[] = []
  let characters = 0
  let hasMore = true
  while (hasMore && texts.length < chunkSize && characters < MOST_CHARACTERS) {
    const { done, value } = iterator.next()
    if (done) hasMore = false
    else {
      const text = checkItem(value, batch.total + texts.length)
      texts.push(text)
      characters += text.length
    }
  }
  if (texts.length > 0) batch.chunks.push({ start: batch.total, texts })
  batch.total += texts.length
  batch.characters += characters
  return hasMore
}
