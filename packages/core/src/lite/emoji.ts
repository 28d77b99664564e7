import type * as Full from '../unicode/emoji.ts'
import { isInEmojiBlocks } from '../unicode/emoji-parts.ts'

export const startsEmoji: typeof Full.startsEmoji = (codePoint) =>
  isInEmojiBlocks(codePoint) && /\p{Emoji}/u.test(String.fromCodePoint(codePoint))

/** The light build has no emoji names. An emoji that is also a letter, such as `ℹ`, is spelled as that letter. */
export const readEmoji: typeof Full.readEmoji = (text, start) => {
  const [emoji = ''] = text.slice(start, start + 2)
  return { name: emoji.normalize('NFKC'), end: start + emoji.length }
}
