import { createTransliterateStream } from '@permaslug/core'

export async function streamed(chunks, options) {
  let result = ''
  for await (const text of ReadableStream.from(chunks).pipeThrough(createTransliterateStream(options)))
    result += text
  return result
}

/** A string or byte array in pieces whose lengths take turns through `sizes`. */
export function cut(whole, sizes) {
  const pieces = []
  for (let start = 0; start < whole.length; start += pieces.at(-1).length) {
    pieces.push(whole.slice(start, start + sizes[pieces.length % sizes.length]))
  }
  return pieces
}
