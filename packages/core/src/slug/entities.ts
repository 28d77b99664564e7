import { decodeHTMLStrict } from 'entities/decode'

/** Only a reference that ends in `;` counts, so that `?a=1&copy=2` is left alone. */
export function decodeEntities(text: string): string {
  return text.includes('&') ? decodeHTMLStrict(text) : text
}
