/** Signs that Western text has neither inside a word nor straight after its last letter. */
const OPENING_SIGNS = '‚„ƒˆ˜¡¿¤¦¨¬¯¸÷'
/** Signs that it does not have between two letters. */
const OUTER_SIGNS = '†‡‰‹›¢£¥§©ª±²³¶¹º¼½¾'

function inOneWord(some: string, others: string): RegExp {
  return new RegExp(`${some}[a-zà-ÿ]{0,20}${others}|${others}[a-zà-ÿ]{0,20}${some}`, 'i')
}

/**
 * Almost any bytes can be read as Windows-1252, so what tells it from other code pages is that the result looks
 * like a Western language. Each pattern finds what another encoding turns into.
 */
const NOT_WESTERN = [
  // Bytes that the code page leaves undefined.
  /\ufffd/,
  // Cyrillic, Greek, Hebrew, Arabic, Thai and East Asian words: runs of letters and signs from the upper half.
  /[^\0-\x7f\xa0‘’“”«»–—…•·€®™°]{4}/,
  /(?<![a-z])[À-ÿ]{3}(?![a-z])/i,
  // Central European, Mac and DOS letters.
  new RegExp(`[a-zA-Z][${OPENING_SIGNS}]|[a-zA-Z][${OUTER_SIGNS}][a-zA-Z]|[${OPENING_SIGNS}]{2}`),
  /[a-z][ŠŒŽŸ]|[a-z][À-ÖØ-Þ](?![a-z])/,
  // Turkish, Romanian, Hungarian and Czech letters turn into Western ones that no one language has together.
  inOneWord('[ýþð]', '[çüã]'),
  inOneWord('õ(?!e)', '[áéíóú]'),
  inOneWord('[ìù]', '[íý]'),
  // UTF-8, in a file that was put together from two.
  /[ÂÃ][\xa0-\xbf]|Ã[€‚„…†‡ˆ‰Š‹ŒŽ–—˜™š›œžŸ]|â€/,
]

/** Where text that was read as Windows-1252 first looks wrong, or -1. */
export function findNotWestern(text: string): number {
  const found = NOT_WESTERN.map((pattern) => text.search(pattern)).filter((index) => index >= 0)
  return found.length > 0 ? Math.min(...found) : -1
}
