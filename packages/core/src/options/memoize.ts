const CAPACITY = 16

/** The keys and values that an object, list or map had at one moment. */
class Snapshot {
  readonly keys: string[] = []
  readonly values: unknown[] = []
  readonly isList: boolean

  constructor(source: object, depth: number) {
    const fields = fieldsOf(source)
    this.isList = Array.isArray(fields)
    for (const key in fields) {
      const value = fields[key]
      this.keys.push(key)
      this.values.push(depth > 0 && isData(value) ? new Snapshot(value, depth - 1) : value)
    }
  }

  matches(source: object): boolean {
    const fields = fieldsOf(source)
    if (Array.isArray(fields)) return this.isList && this.matchesList(fields)
    let count = 0
    for (const key in fields) {
      if (key !== this.keys[count] || !same(this.values[count], fields[key])) return false
      count++
    }
    return count === this.keys.length && !this.isList
  }

  private matchesList(list: unknown[]): boolean {
    return list.length === this.values.length && list.every((item, i) => same(this.values[i], item))
  }
}

function same(known: unknown, value: unknown): boolean {
  if (known === value) return true
  if (known instanceof Snapshot) return isData(value) && known.matches(value)
  return known instanceof RegExp && value instanceof RegExp && String(known) === String(value)
}

function fieldsOf(source: object): Record<string, unknown> {
  return (source instanceof Map ? [...source] : source) as Record<string, unknown>
}

/** Other instances, such as a dictionary with state of its own, are told apart by identity. */
function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Array.isArray(value) || value instanceof Map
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
    for (const { snapshot, result } of recent) if (snapshot.matches(options)) return result
    const result = compile(options)
    // The deepest option is a list of pairs.
    if (recent.unshift({ snapshot: new Snapshot(options, 2), result }) > CAPACITY) recent.pop()
    return result
  }
}
