import { type Command, Option } from 'commander'
import { addContentFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

export function addDiff(program: Command): void {
  const command = program
    .command('diff')
    .summary('show what became of each published URL')
    .description(
      'Compare the site with the lock at a commit, and exit with 1 if a URL was erased. Nothing is written.',
    )
    .argument('[ref]', 'the commit', 'HEAD')
    .addHelpText(
      'after',
      examples(
        'permaslug diff',
        'permaslug diff origin/main --format markdown',
        'permaslug diff --built public',
      ),
    )
    .action(async (ref, flags) => (await import('../site/run-diff.ts')).runDiff(ref, flags))
  addContentFlags(command, [
    new Option('--format <format>', 'for people, programs, a pull request or GitHub Actions').choices([
      'text',
      'json',
      'markdown',
      'github',
    ]),
    new Option('--json', 'the same as --format json').conflicts('format'),
    new Option('--built <dir>', 'read the site from this build').conflicts('content'),
  ])
}
