// Weighs what sections look like together with where they stand. It is the forward-backward algorithm on a hidden Markov
// model: we go down the headings of one page (the rows), and keep a place among those of the other (the columns).
import { STEP } from './weights.ts'

/** A weight for each place, which is the number of columns passed, by whether the last row had a counterpart. */
interface Places {
  paired: number[]
  lone: number[]
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0)
const at = (values: readonly number[], index: number) => values[index] ?? 0

/** Only the ratios matter, and without this the weights would overflow on a long page. */
function scaled({ paired, lone }: Places): Places {
  const total = sum(paired) + sum(lone)
  return { paired: paired.map((each) => each / total), lone: lone.map((each) => each / total) }
}

/** The weight of all the ways to reach each place with one more row, which has these odds. */
function stepForward({ paired, lone }: Places, odds: readonly number[], jump: number): Places {
  const byJump = jump / paired.length
  let bySkip = 0
  const arrivals = odds.map((each, place) => {
    const weight = at(paired, place) + at(lone, place) + bySkip + byJump
    bySkip *= STEP.skip.eachMore
    bySkip += at(paired, place) * STEP.skip.afterPaired + at(lone, place) * STEP.skip.afterLone
    return weight * each
  })
  return scaled({
    paired: [0, ...arrivals],
    lone: paired.map((each, place) => each * STEP.lone.afterPaired + at(lone, place) * STEP.lone.afterLone),
  })
}

/**
 * The weight of all the ways to finish from each place. `ifPaired` has that weight where the next row takes each
 * column, and `ifLone` where it takes none.
 */
function stepBack(ifPaired: readonly number[], ifLone: readonly number[], jump: number): Places {
  const byJump = (sum(ifPaired) * jump) / ifLone.length
  const bySkip = ifLone.map(() => 0)
  for (let place = ifLone.length - 2; place >= 0; place--)
    bySkip[place] = at(ifPaired, place + 1) + at(bySkip, place + 1) * STEP.skip.eachMore
  const from = (last: 'afterPaired' | 'afterLone') =>
    ifLone.map(
      (each, place) =>
        at(ifPaired, place) + byJump + at(bySkip, place) * STEP.skip[last] + each * STEP.lone[last],
    )
  return scaled({ paired: from('afterPaired'), lone: from('afterLone') })
}

/**
 * Takes the odds of each pair by itself, and the weight of a step to anywhere on the page. Returns for each row the
 * chance that each column is its counterpart.
 */
export function chancesOf(odds: readonly (readonly number[])[], columns: number, jump: number): number[][] {
  const onlyAt = (place: number) => Array.from({ length: columns + 1 }, (_, each) => Number(each === place))
  let reached: Places = { paired: onlyAt(0), lone: onlyAt(-1) }
  const forward = odds.map((row) => {
    reached = stepForward(reached, row, jump)
    return reached
  })

  // The end of one page pairs with the end of the other.
  let rest = stepBack(onlyAt(columns), onlyAt(-1), jump)
  const chances: number[][] = []
  for (let index = odds.length - 1; index >= 0; index--) {
    const [row, before, after] = [odds[index] as number[], forward[index] as Places, rest]
    const through = (state: keyof Places) =>
      before[state].map((each, place) => each * at(after[state], place))
    const paired = through('paired')
    const total = sum(paired) + sum(through('lone'))
    chances.push(paired.slice(1).map((each) => each / total))
    rest = stepBack(
      row.map((each, column) => each * at(after.paired, column + 1)),
      after.lone,
      jump,
    )
  }
  return chances.reverse()
}
