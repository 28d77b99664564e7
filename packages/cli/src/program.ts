import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { addAscii } from './commands/ascii.ts'
import { addBatch } from './commands/batch.ts'
import { addCheck } from './commands/check.ts'
import { addCompletion } from './commands/completion.ts'
import { addForget, addForward } from './commands/correct.ts'
import { addDiff } from './commands/diff.ts'
import { examples } from './commands/examples.ts'
import { addKeep } from './commands/keep.ts'
import { addLock } from './commands/lock.ts'
import { addRedirects } from './commands/redirects.ts'
import { addRoutes } from './commands/routes.ts'
import { addSlug } from './commands/slug.ts'
import { printError } from './terminal/messages.ts'

const COMMANDS = [
  addSlug,
  addAscii,
  addBatch,
  addRoutes,
  addCheck,
  addKeep,
  addLock,
  addDiff,
  addForward,
  addForget,
  addRedirects,
  addCompletion,
]

/** Each command imports its implementation only when it runs, so that the program starts fast. */
export function createProgram(): Command {
  const program = new Command('permaslug')
    .description('Readable URLs and heading anchors in any language, that keep working when content moves.')
    .version(manifest.version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .configureOutput({ outputError: (message) => printError(message.replace(/^error: /, '')) })
    .exitOverride()
    .addHelpText(
      'after',
      examples('permaslug slug "Déjà Vu!"', 'permaslug check docs', 'permaslug batch --help'),
    )
  for (const add of COMMANDS) add(program)
  return program
}
