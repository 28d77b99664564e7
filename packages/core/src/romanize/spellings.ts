/** Gives the spelling of a letter or a group of letters, if it has one. */
export type Spellings = (letters: string) => string | undefined

/**
 * A table written as `ж=zh ь= еѐ=e`: each letter before `=` has the spelling after it. Brackets make one key
 * of several letters, as in `[ज्ञ]=gy`. It is read on first use, so a language that is not met costs nothing.
 */
export function spellings(source: string, fallback?: Spellings): Spellings {
  let table: Map<string, string> | undefined
  return (letters) => {
    table ??= parse(source)
    return table.get(letters) ?? fallback?.(letters)
  }
}

function parse(source: string): Map<string, string> {
  const table = new Map<string, string>()
  for (const entry of source.trim().split(/\s+/)) {
    const [keys = '', spelling = ''] = entry.split('=')
    for (const key of keys.startsWith('[') ? [keys.slice(1, -1)] : keys) table.set(key, spelling)
  }
  return table
}
