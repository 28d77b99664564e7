import { type Command, Option } from 'commander'
import { addSiteFlags, frozenFlag } from '../flags/site.ts'
import { examples } from './examples.ts'

export function addLock(program: Command): void {
  const command = program
    .command('lock')
    .summary('record the published URLs')
    .description('Create or update permaslug.lock.json, or merge the two sides of a conflict in it.')
    .addHelpText(
      'after',
      examples('permaslug lock', 'permaslug lock docs --from github', 'permaslug lock --frozen'),
    )
    .action(async (dir, flags) => (await import('../site/run-lock.ts')).runLock(dir, flags))
  addSiteFlags(command, [
    new Option('--from <rule>', 'also record the URLs that this rule gives the site today').choices([
      'github',
      'sindresorhus',
      'verbatim',
    ]),
    frozenFlag().conflicts('from'),
  ])
}
