import { groupBy } from './collections.ts'

type KeyOf<Item> = (item: Item) => string | undefined

/** Two lists that are paired off step by step, the surest evidence first. */
export class Pairing<Item> {
  /** What is not paired yet. Both keep their order. */
  readonly lost: Set<Item>
  readonly fresh: Set<Item>
  readonly #onPair: (lost: Item, fresh: Item) => void

  constructor(lost: Iterable<Item>, fresh: Iterable<Item>, onPair: (lost: Item, fresh: Item) => void) {
    this.lost = new Set(lost)
    this.fresh = new Set(fresh)
    this.#onPair = onPair
  }

  get isOpen(): boolean {
    return this.lost.size > 0 && this.fresh.size > 0
  }

  pair(lost: Item, fresh: Item): void {
    this.lost.delete(lost)
    this.fresh.delete(fresh)
    this.#onPair(lost, fresh)
  }

  /** Pairs items that alone on each side have their key. */
  byUniqueKey(keyOf: KeyOf<Item>, accepts?: (lost: Item, fresh: Item) => boolean): void {
    this.#eachGroup(keyOf, ([lost, ...moreLost], [fresh, ...moreFresh]) => {
      if (!lost || !fresh || moreLost.length > 0 || moreFresh.length > 0) return
      if (accepts?.(lost, fresh) ?? true) this.pair(lost, fresh)
    })
  }

  /** Pairs the first with the first of each key, and so on. */
  inOrder(keyOf: KeyOf<Item>): void {
    this.#eachGroup(keyOf, (lost, fresh) => {
      for (let i = 0; i < Math.min(lost.length, fresh.length); i++)
        this.pair(lost[i] as Item, fresh[i] as Item)
    })
  }

  #eachGroup(keyOf: KeyOf<Item>, visit: (lost: Item[], fresh: Item[]) => void): void {
    if (!this.isOpen) return
    const fresh = groupBy(this.fresh, keyOf)
    for (const [key, lost] of groupBy(this.lost, keyOf)) visit(lost, fresh.get(key) ?? [])
  }
}
