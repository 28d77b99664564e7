/** Marks our redirect pages and copies. We replace or delete no other page. */
export const GENERATOR = '<meta name="generator" content="Permaslug redirect">'

/** All that we write before the mark. A page that has the mark anywhere else only quotes it. */
const BEFORE_MARK =
  /^(?:\xef\xbb\xbf)?(?:\s|<!--(?:(?!-->).)*-->|<!doctype[^>]*>)*<html\b[^>]*>(?:\s*<head\b[^>]*>)?(?:\s*<meta (?:charset|name="viewport")[^>]*>)*\s*$/is

export function isOwnRedirectPage(bytes: Buffer): boolean {
  const at = bytes.indexOf(GENERATOR)
  return at >= 0 && BEFORE_MARK.test(bytes.toString('latin1', 0, at))
}
