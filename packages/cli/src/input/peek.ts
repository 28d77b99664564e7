/** Reads chunks until `isEnough` or the end. Returns them, and a stream of all chunks from the first one on. */
export async function peek<Chunk>(
  chunks: AsyncIterable<Chunk>,
  isEnough: (head: Chunk[]) => boolean,
): Promise<{ head: Chunk[]; all: AsyncIterable<Chunk> }> {
  const iterator = chunks[Symbol.asyncIterator]()
  const head: Chunk[] = []
  for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
    head.push(next.value)
    if (isEnough(head)) break
  }
  async function* startOver() {
    yield* head
    yield* { [Symbol.asyncIterator]: () => iterator }
  }
  return { head, all: startOver() }
}
