import { badInput } from '../file-error.ts'
import { LINE_BREAK } from '../input/line-breaks.ts'
import type { Batch, Source } from './source.ts'

/** Bounds the memory that input with no line breaks can take. */
export const LONGEST_ITEM = 16_000_000

function batchOf(texts: string[], first: number): Batch {
  return { texts, numberOf: (index) => first + index, format: (slugs) => `${slugs.join('\n')}\n` }
}

export function readLines(name: string, text: AsyncIterable<string>): Source {
  const placeOf = (line: number) => `${name}, line ${line}`
  async function* read() {
    let line = 1
    let unfinished = ''
    let followsCarriageReturn = false
    for await (const chunk of text) {
      const rest: string = followsCarriageReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk
      followsCarriageReturn = rest.endsWith('\r')
      const texts = rest.split(rest.includes('\r') ? LINE_BREAK : '\n')
      texts[0] = unfinished + texts[0]
      unfinished = texts.pop() ?? ''
      if (texts.length > 0) yield batchOf(texts, line)
      line += texts.length
      if (unfinished.length > LONGEST_ITEM) {
        throw badInput(
          placeOf(line),
          `the line has over ${LONGEST_ITEM} characters. Put each text on its own line.`,
        )
      }
    }
    if (unfinished !== '') yield batchOf([unfinished], line)
  }
  return { batches: read(), placeOf }
}
