// A section's text with its structure, written as one string so that it passes wherever plain text does.

/** A paragraph, a list item, a row of a table or a block of code. */
export interface TextBlock {
  prose: string
  code: string
  /** Those of its links and pictures. */
  urls: string
}

/** ASCII's separators for records and their fields. */
const [BLOCK_END, FIELD_END] = ['\x1e', '\x1f']

export function formatTextBlock({ prose = '', code = '', urls = '' }: Partial<TextBlock>): string {
  return prose + FIELD_END + code + FIELD_END + urls + BLOCK_END
}

/** Empty blocks are left out. */
export function parseTextBlocks(text: string): TextBlock[] {
  return text.split(BLOCK_END).flatMap((block) => {
    const [prose = '', code = '', urls = ''] = block.split(FIELD_END).map((field) => field.trim())
    return prose || code || urls ? { prose, code, urls } : []
  })
}
