const REFRESH = /^\s*([\d.]+)(?:\s*[;,]\s*|\s+)(?:url\s*=\s*)?(?:"([^"]*)"?|'([^']*)'?|(.*))/is

/** Where the `content` of a `<meta http-equiv="refresh">` sends the reader, if to another address. */
export function parseRefresh(content: string): { seconds: number; url: string } | undefined {
  const [, seconds, double, single, bare] = REFRESH.exec(content) ?? []
  const url = (double ?? single ?? bare)?.trim()
  return url ? { seconds: Number.parseInt(seconds as string, 10) || 0, url } : undefined
}
