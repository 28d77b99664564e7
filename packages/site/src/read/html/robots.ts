import { decodeHtml } from './decode.ts'
import { readTags } from './tags.ts'

const MAY_SAY = ['noindex', 'NOINDEX', 'NoIndex', 'Noindex', 'content="none"', 'content=none']

/** Whether a page asks search engines to leave it out. */
export function saysNoindex(bytes: Buffer): boolean {
  // Few pages do, and a search for the word is far quicker than reading the tags.
  if (!MAY_SAY.some((word) => bytes.includes(word))) return false
  let isSaid = false
  readTags(decodeHtml(bytes).text, {
    onStart(tag) {
      if (tag.name === 'meta' && /^(?:robots|googlebot)$/i.test(tag.get('name') ?? ''))
        isSaid ||= /(?:^|[\s,])(?:noindex|none)(?:[\s,]|$)/i.test(tag.get('content') ?? '')
    },
    onEnd() {},
  })
  return isSaid
}
