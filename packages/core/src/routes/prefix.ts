/** A file or folder name without its order or date prefix. */
export interface Unprefixed {
  name: string
  order?: number
  date?: string
}

export interface PrefixOptions {
  stripOrder?: boolean | undefined
  stripDate?: boolean | undefined
}

const DATE = /^(\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01]))[-_. ]+(?=[^-_. ])/
/** Four digits are a year unless they are padded. */
const ORDER = /^(\d{1,3}|0\d{1,8})(?: *[-_] *|\. *)(?=\S)/
/** What makes the number before it part of a version or a date: `3.1.0`, `1.x`, `01-02-2026`. */
const MORE_NUMBERS = /^(?:\d+|x)(?![a-z\d])/i

function stripOrder(name: string): Unprefixed {
  const [prefix, digits] = ORDER.exec(name) ?? []
  if (prefix === undefined) return { name }
  const rest = name.slice(prefix.length)
  const isPadded = prefix.startsWith('0') && /^\d\d+[-_]$/.test(prefix) && !/^\d\d?(?:[-_.]\d|$)/.test(rest)
  const isOrder = prefix.endsWith(' ') || isPadded || !MORE_NUMBERS.test(rest)
  return isOrder ? { name: rest, order: Number(digits) } : { name }
}

export function stripPrefixes(name: string, options: PrefixOptions): Unprefixed {
  const ordered = options.stripOrder ? stripOrder(name) : { name }
  const [prefix, date] = (options.stripDate && DATE.exec(ordered.name)) || []
  return prefix === undefined ? ordered : { ...ordered, name: ordered.name.slice(prefix.length), date }
}
