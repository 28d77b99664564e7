/** Tells our redirect pages from real ones, which are never overwritten. */
export const GENERATOR = '<meta name="generator" content="Permaslug redirect">'

export function isOwnRedirectPage(bytes: Buffer): boolean {
  return bytes.includes(GENERATOR)
}
