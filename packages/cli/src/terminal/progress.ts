import { fstatSync } from 'node:fs'

/** The bar appears once a run has passed either of these limits. */
const LONG_RUN = { items: 200_000, milliseconds: 1000 }
const REDRAW_MILLISECONDS = 100
const BAR_WIDTH = 24
const CLEAR_LINE = '\r\x1b[K'

export interface Progress {
  /** `share` is the part of the input that has been read, where its size is known. */
  advance(items: number, share: number | undefined): void
  clear(): void
}

/** Results on the same terminal would garble the bar, and so would the output of the next program in a pipe. */
function hasTerminalToItself(writesToFile: boolean): boolean {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return false
  if (writesToFile) return true
  const output = fstatSync(process.stdout.fd)
  return !process.stdout.isTTY && !output.isFIFO() && !output.isSocket()
}

function bar(share: number): string {
  const filled = '#'.repeat(Math.round(share * BAR_WIDTH))
  return `[${filled.padEnd(BAR_WIDTH, '-')}] ${Math.floor(share * 100)}% `
}

export function startProgress(writesToFile: boolean, noun = 'slug'): Progress | undefined {
  if (!hasTerminalToItself(writesToFile)) return undefined
  const start = performance.now()
  let drawn: number | undefined
  let done = 0
  return {
    advance(items, share) {
      done += items
      const now = performance.now()
      if (done < LONG_RUN.items && now - start < LONG_RUN.milliseconds) return
      if (drawn !== undefined && now - drawn < REDRAW_MILLISECONDS) return
      drawn = now
      const line = `${share === undefined ? '' : bar(share)}${done.toLocaleString('en')} ${noun}s`
      // The cursor goes back to the start, so that a warning covers the bar.
      process.stderr.write(`${CLEAR_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}\r`)
    },
    clear() {
      if (drawn !== undefined) process.stderr.write(CLEAR_LINE)
    },
  }
}

/** Shows a progress bar while `work` runs. `work` must print nothing to standard output until it is done. */
export async function withProgress<Result>(
  noun: string,
  work: (onProgress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  const progress = startProgress(true, noun)
  let before = 0
  try {
    return await work((done, total) => {
      progress?.advance(done - before, done / total)
      before = done
    })
  } finally {
    progress?.clear()
  }
}
