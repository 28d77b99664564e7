/** Percent-decodes to NFC. Text that only looks encoded, such as `100%`, stays as it is. */
export function decodeUrlPart(part: string): string {
  if (/^[ -$&-~]*$/.test(part)) return part
  const decoded = part.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
  return /^[ -~]*$/.test(decoded) ? decoded : decoded.normalize('NFC')
}

/** Percent-encodes a path or an id, so that nothing in it reads as a query or a fragment. */
export function encodeUrlPart(part: string): string {
  if (/^[\w./-]*$/.test(part)) return part
  return encodeURI(part.replace(/\p{Surrogate}/gu, '\ufffd')).replace(
    /[?#]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}
