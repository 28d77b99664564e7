import { EMOJI } from '../generated/emoji.ts'
import { codePointAt, widthOf } from './code-points.ts'
import {
  isInEmojiBlocks,
  isRegionalIndicator,
  isSkinTone,
  isVariationSelector,
  ZERO_WIDTH_JOINER,
} from './emoji-parts.ts'

/** Bounds the look-ahead. The longest emoji, a kiss with two skin tones, has ten code points. */
const LONGEST_SEQUENCE = 10

interface Branch {
  name?: string
  next: Map<number, Branch>
}

let root: Branch | undefined

function sequences(): Branch {
  if (root) return root
  root = { next: new Map() }
  for (const entry of EMOJI.split('|')) {
    const [sequence = '', name = ''] = entry.split('=')
    let branch = root
    for (const digits of sequence.split(' ')) {
      const codePoint = Number.parseInt(digits, 36)
      const next = branch.next.get(codePoint) ?? { next: new Map() }
      branch.next.set(codePoint, next)
      branch = next
    }
    branch.name = name
  }
  return root
}

function isTag(codePoint: number): boolean {
  return codePoint >= 0xe0020 && codePoint <= 0xe007f
}

export function startsEmoji(codePoint: number): boolean {
  return (
    isInEmojiBlocks(codePoint) &&
    (isSkinTone(codePoint) || isRegionalIndicator(codePoint) || sequences().next.has(codePoint))
  )
}

/** The longest emoji that starts at `start`. A lone skin tone or an unknown flag has no name. */
export function readEmoji(text: string, start: number): { name: string; end: number } {
  const first = codePointAt(text, start)
  let index = start + widthOf(first)
  let branch = sequences().next.get(first)
  if (isRegionalIndicator(first) && isRegionalIndicator(codePointAt(text, index))) {
    return { name: branch?.next.get(codePointAt(text, index))?.name ?? '', end: index + 2 }
  }
  let found = { name: branch?.name ?? '', end: index }
  let joined = false
  for (let count = 1; branch && count < LONGEST_SEQUENCE; count++) {
    const codePoint = codePointAt(text, index)
    index += widthOf(codePoint)
    if (codePoint === ZERO_WIDTH_JOINER) joined = true
    else if (!isSkinTone(codePoint) && !isVariationSelector(codePoint)) {
      branch = joined || isTag(codePoint) ? branch.next.get(codePoint) : undefined
      joined = false
    }
    if (branch?.name && !joined) found = { name: branch.name, end: index }
  }
  return found
}
