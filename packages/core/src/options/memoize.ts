/** Enough for a site that switches between many languages. */
const CAPACITY = 64
/** The most deeply nested option is a list of pairs. */
const DEPTH = 2

/** The keys and values that an object, list or map had at one moment. */
class Snapshot {
  /** `undefined` for a list. */
  readonly #keys: string[] | undefined
  readonly #values: unknown[]

  constructor(source: object, depth: number) {
    const items = itemsOf(source)
    const keys: string[] = []
    if (!items) for (const key in source) keys.push(key)
    const values = items ?? keys.map((key) => (source as Record<string, unknown>)[key])
    this.#keys = items ? undefined : keys
    this.#values = values.map((value) =>
      depth > 0 && isData(value) ? new Snapshot(value, depth - 1) : value,
    )
  }

  matches(source: object): boolean {
    const keys = this.#keys
    const values = this.#values
    const items = itemsOf(source)
    if (items || !keys) return !keys && items?.length === values.length && sameItems(values, items)
    let count = 0
    for (const key in source) {
      if (key !== keys[count] || !same(values[count], (source as Record<string, unknown>)[key])) return false
      count++
    }
    return count === keys.length
  }
}

function sameItems(known: unknown[], items: unknown[]): boolean {
  for (let i = 0; i < known.length; i++) if (!same(known[i], items[i])) return false
  return true
}

function same(known: unknown, value: unknown): boolean {
  if (known === value) return true
  if (typeof known !== 'object') return false
  if (known instanceof Snapshot) return isData(value) && known.matches(value)
  return known instanceof RegExp && value instanceof RegExp && String(known) === String(value)
}

function itemsOf(source: object): unknown[] | undefined {
  if (Array.isArray(source)) return source
  return source instanceof Map ? [...source] : undefined
}

/**
 * A list, a map or a plain object, from any realm. Other instances, such as a dictionary with state of its own,
 * are told apart by identity.
 */
export function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value) || value instanceof Map) return true
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

/**
 * Remembers what `compile` made of the last few sets of options. They are compared by value, so a fresh
 * literal on each call is compiled once, and an object that changed between calls is compiled again.
 */
export function memoize<Options extends object, Result>(
  compile: (options: Options) => Result,
): (options: Options) => Result {
  const recent: { snapshot: Snapshot; result: Result }[] = []
  return (options) => {
    if (typeof options !== 'object' || options === null) return compile(options)
    if (recent[0]?.snapshot.matches(options)) return recent[0].result
    const index = recent.findIndex(({ snapshot }) => snapshot.matches(options))
    const known = index < 0 ? undefined : recent.splice(index, 1)[0]
    const entry = known ?? { result: compile(options), snapshot: new Snapshot(options, DEPTH) }
    if (recent.unshift(entry) > CAPACITY) recent.pop()
    return entry.result
  }
}
