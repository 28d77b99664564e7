// Neither Rollup nor Rolldown tells a plugin that a build has succeeded, and `closeBundle` runs after a failure too.
import { dirname } from 'node:path'
import type { InputOptions, Plugin } from 'rollup'

export interface Ending {
  /** Every plugin has written its part of one output folder. */
  written(outDir: string, warn: (message: string) => void): void
  /** Every output is written, and no plugin can fail the build any more. */
  succeeded(): void
}

/** On the last plugin, a hook with these settings runs only after all the others have passed. */
const LAST = { order: 'post', sequential: true } as const

/** The same options, with a last plugin that reports how the build ends. */
export function withEnding(options: InputOptions, ending: Ending): InputOptions {
  const { onLog = (level, log, print) => print(level, log) } = options
  let hasFailed = false
  let unfinished = 0
  let hasWritten = false

  function finish(): void {
    if (hasWritten && !hasFailed && unfinished === 0) ending.succeeded()
    hasWritten = false
  }
  /** A script need not close its bundle. */
  function finishUnclosed(exitCode: number): void {
    if (exitCode === 0) finish()
  }

  const last: Plugin = {
    name: 'permaslug:ending',
    outputOptions() {
      unfinished++
    },
    generateBundle: {
      order: 'post',
      handler(_options, _bundle, isWrite) {
        if (!isWrite) unfinished--
      },
    },
    writeBundle: {
      ...LAST,
      handler({ dir, file = '' }) {
        ending.written(dir ?? dirname(file), (message) => this.warn(message))
        unfinished--
        if (!hasWritten) process.once('beforeExit', finishUnclosed)
        hasWritten = true
      },
    },
    closeBundle: { ...LAST, handler: finish },
  }
  const first: Plugin = {
    name: 'permaslug:closing',
    closeBundle: { order: 'pre', handler: () => void process.off('beforeExit', finishUnclosed) },
  }

  return {
    ...options,
    plugins: [first, options.plugins, last],
    // Rolldown logs after it has written the output. A throw here is how Vite refuses an import that it cannot find.
    onLog(...log) {
      try {
        onLog(...log)
      } catch (error) {
        hasFailed = true
        throw error
      }
    },
  }
}
