import type { Command } from 'commander'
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
    .argument('<old>', 'a path, or /path#id')
    .argument('<new>', 'a page or a section of the site')
    .addHelpText(
      'after',
      examples('permaslug forward /old-guide /guide', "permaslug forward '/faq#install' '/guide#setup'"),
    )
    .action(async (old, target, flags) => (await runner()).runCorrect(old, target, flags))
  addContentFlags(command, [])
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
