import { createHash } from 'node:crypto'
import manifest from '../package.json' with { type: 'json' }

/** A short hash of some values and of our version. Functions and regular expressions count by their source. */
export function digestOf(...values: unknown[]): string {
  const text = JSON.stringify([manifest.version, values], (_, value) =>
    typeof value === 'function' || value instanceof RegExp ? String(value) : value,
  )
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}
