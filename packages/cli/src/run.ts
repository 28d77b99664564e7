import { PermaslugError } from '@permaslug/core'
import { CommanderError } from 'commander'
import { ignoreClosedPipes } from './output/standard-output.ts'
import { createProgram } from './program.ts'
import { printError } from './terminal/messages.ts'

const CONTENT_HAS_ERRORS = 1
const WRONG_CALL = 2

/** Runs the `permaslug` command with these arguments, and gives its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  ignoreClosedPipes()
  try {
    await createProgram().parseAsync(args, { from: 'user' })
    return 0
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL
    printError(error instanceof Error ? error.message : String(error))
    return error instanceof PermaslugError && error.code === 'content-problems'
      ? CONTENT_HAS_ERRORS
      : WRONG_CALL
  }
}
