import { type Command, Option } from 'commander'
import { addSiteFlags, frozenFlag, publishedFlags, selectorFlag } from '../flags/site.ts'
import { examples } from './examples.ts'

export function addLock(program: Command): void {
  const command = program
    .command('lock')
    .summary('record the published URLs')
    .description('Create or update permaslug.lock.json, or merge the two sides of a conflict in it.')
    .addHelpText(
      'after',
      examples(
        'permaslug lock',
        'permaslug lock docs --from github',
        'permaslug lock --history',
        'permaslug lock --from-built public',
        'permaslug lock --frozen',
      ),
    )
    .action(async (dir, flags) => (await import('../site/run-lock.ts')).runLock(dir, flags))
  addSiteFlags(command, [
    new Option('--from <rule>', 'also record the URLs that this rule gives the site today').choices([
      'github',
      'sindresorhus',
      'verbatim',
    ]),
    new Option('--history', "also record the URLs that the content's Git history implies"),
    new Option('--from-built <dir>', 'record the URLs of the site as its old tool built it').conflicts([
      'from',
      'history',
    ]),
    selectorFlag(),
    frozenFlag().conflicts(['from', 'history', 'fromBuilt']),
    ...publishedFlags(),
  ])
}
