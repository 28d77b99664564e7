import { describe, PermaslugError } from '../errors.ts'

/** Writes `text` as UTF-8 at the start of `target`, whole or not at all, and gives the byte count. */
export function writeInto(text: string, target: Uint8Array): number {
  if (!ArrayBuffer.isView(target) || target.BYTES_PER_ELEMENT !== 1) {
    throw new PermaslugError('invalid-input', `The target must be a Uint8Array, not ${describe(target)}.`)
  }
  const bytes = isAscii(text) ? undefined : new TextEncoder().encode(text)
  const { length } = bytes ?? text
  if (length > target.length) {
    const message = `The result needs ${length} bytes, but the target has ${target.length}. Pass a larger one.`
    throw new PermaslugError('buffer-too-small', message)
  }
  if (bytes) target.set(bytes)
  else for (let i = 0; i < length; i++) target[i] = text.charCodeAt(i)
  return length
}

function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text)
}
