// Plain JavaScript with no import from Node, so that Node 20 and a browser can run it too.
import { slugify, transliterate } from '@permaslug/core'

/** FNV-1a, continued from `hash`. */
function mix(hash, text) {
  let next = hash
  for (let i = 0; i < text.length; i++) next = Math.imul(next ^ text.charCodeAt(i), 0x01000193)
  return next
}

/** Each character alone, inside a Latin word, and between others of its block, where its script's rules apply. */
function digestOf(begin, end) {
  const at = (offset) => String.fromCodePoint(begin + (offset % (end - begin)))
  let hash = 0x811c9dc5
  for (let i = 0; i < end - begin; i++) {
    const alone = slugify(at(i))
    hash = mix(hash, `${alone}|${slugify(`a${at(i)}b`)}|`)
    for (let turn = 0; alone !== '' && turn < 4; turn++) {
      const word = at(i * 7 + turn * 31) + at(i) + at(i * 11 + turn * 17) + at(i * 13 + turn * 5)
      hash = mix(hash, `${slugify(word)}|${turn === 0 ? transliterate(word) : ''}|`)
    }
  }
  return (hash >>> 0).toString(16).padStart(8, '0')
}

/** A line for each block. */
export function digestsOf(blocks) {
  const hex = (codePoint) => codePoint.toString(16).toUpperCase().padStart(4, '0')
  return blocks
    .map(({ name, begin, end }) => `${digestOf(begin, end)} ${hex(begin)}..${hex(end - 1)} ${name}\n`)
    .join('')
}
