import { type Command, Option } from 'commander'
import { addSiteFlags, frozenFlag, linkFlags, lockFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('find broken links and other problems')
    .description('Print the problems in the content, and exit with 1 if one is an error. Nothing is written.')
    .addHelpText(
      'after',
      examples(
        'permaslug check',
        "permaslug check docs --ignore-links '/api/**'",
        'permaslug check --frozen --format github',
      ),
    )
    .action(async (dir, flags) => (await import('../site/run-check.ts')).runCheck(dir, flags))
  addSiteFlags(command, [
    new Option('--format <format>', 'for people, programs or GitHub Actions').choices([
      'text',
      'json',
      'github',
    ]),
    new Option('--json', 'the same as --format json').conflicts('format'),
    ...linkFlags(),
    frozenFlag().conflicts('lock'),
    ...lockFlags(),
  ])
}
