import { PermaslugError } from '@permaslug/core'
import type { Encoding } from '../input/encoding.ts'

/** Encodes text as the input was encoded. `encoding.name` is read for each chunk, as detection may change it. */
export async function* encodeLike(
  encoding: Encoding,
  chunks: AsyncIterable<string>,
): AsyncGenerator<Uint8Array> {
  const { default: iconv } = await import('iconv-lite')
  let mark = encoding.hasMark ? '\ufeff' : ''
  for await (const chunk of chunks) {
    const { name } = encoding
    const bytes = iconv.encode(mark + chunk, name)
    if (!name.startsWith('utf-') && iconv.decode(bytes, name) !== chunk) {
      const message = `A slug has a character that ${name}, the encoding of the input, lacks. Leave out --output to get UTF-8.`
      throw new PermaslugError('write-failed', message)
    }
    mark = ''
    yield bytes
  }
}
