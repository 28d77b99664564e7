const ROUNDS = 12
const MILLISECONDS_A_TURN = 15

type Contender = (text: string) => string | number

function timePass(contender: Contender, texts: string[]): number {
  let results = 0
  const start = performance.now()
  for (const text of texts) if (contender(text) !== undefined) results++
  return (performance.now() - start) / results
}

/**
 * Nanoseconds a text for each contender. They take turns, and each one's best pass counts, so that other work
 * on the machine favours none.
 */
export function race<Name extends string>(
  contenders: Record<Name, Contender>,
  texts: string[],
): Record<Name, number> {
  const best = {} as Record<Name, number>
  for (let round = 0; round < ROUNDS; round++) {
    for (const name in contenders) {
      const end = performance.now() + MILLISECONDS_A_TURN
      do best[name] = Math.min(best[name] ?? Infinity, timePass(contenders[name], texts) * 1e6)
      while (performance.now() < end)
    }
  }
  return best
}

/** Milliseconds for each job: the best of some rounds, in which they take turns. */
export async function bestOf<Name extends string>(
  rounds: number,
  jobs: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  const best = {} as Record<Name, number>
  for (let round = 0; round < rounds; round++) {
    for (const name in jobs) best[name] = Math.min(best[name] ?? Infinity, await elapsed(jobs[name]))
  }
  return best
}

export async function elapsed(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number
}
