export const ZERO_WIDTH_JOINER = 0x200d
export const KEYCAP = 0x20e3

export function isSkinTone(codePoint: number): boolean {
  return codePoint >= 0x1f3fb && codePoint <= 0x1f3ff
}

export function isRegionalIndicator(codePoint: number): boolean {
  return codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff
}

export function isVariationSelector(codePoint: number): boolean {
  return (codePoint >= 0xfe00 && codePoint <= 0xfe0f) || (codePoint >= 0xe0100 && codePoint <= 0xe01ef)
}

export function isInEmojiBlocks(codePoint: number): boolean {
  return (codePoint >= 0x203c && codePoint <= 0x3299) || (codePoint >= 0x1f000 && codePoint <= 0x1faff)
}
