import { type Command, Option } from 'commander'
import { encodingFlag } from '../flags/flags.ts'
import { addContentFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

const runner = () => import('../site/run-correct.ts')

export function addForward(program: Command): void {
  const command = program
    .command('forward')
    .summary('point an old path or anchor somewhere')
    .description(
      'Record in the lock where an old URL leads. It outranks a guess, and follows its target when that moves.',
    )
    .usage('[options] <old> <new>')
    .argument('[old]', 'a path, or /path#id')
    .argument('[new]', 'a page or a section of the site, or a full URL on another host')
    .addHelpText(
      'after',
      examples(
        'permaslug forward /old-guide /guide',
        "permaslug forward '/faq#install' '/guide#setup'",
        'permaslug forward --input forwards.csv',
      ),
    )
    .action(async (old, target, flags) => {
      if (flags.input !== undefined) {
        if (old !== undefined) command.error(`'--input <file>' names the URLs, so leave out '${old}'`)
        return (await runner()).runForwardList(flags.input, flags)
      }
      if (target === undefined)
        command.error(`missing required argument '${old === undefined ? 'old' : 'new'}'`)
      if (flags.encoding !== undefined) command.error("option '--encoding <name>' needs '--input <file>'")
      return (await runner()).runCorrect(old, target, flags)
    })
  addContentFlags(command, [
    new Option('--input <file>', 'many forwards: a CSV of old and new URLs, or a _redirects file'),
    encodingFlag(),
  ])
}

export function addForget(program: Command): void {
  const command = program
    .command('forget')
    .summary('give up an old path or anchor')
    .description('Record in the lock that an old URL leads nowhere. It stays given up when locks are merged.')
    .argument('<old>', 'a path, or /path#id')
    .addHelpText('after', examples('permaslug forget /old-guide', "permaslug forget '/guide#install'"))
    .action(async (old, flags) => (await runner()).runCorrect(old, undefined, flags))
  addContentFlags(command, [])
}
