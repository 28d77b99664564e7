import { type Command, Option } from 'commander'
import { addSiteFlags, frozenFlag, linkFlags, lockFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

/** The other flags are about Markdown or the lock. */
const BUILT_FLAGS = new Set(
  'built origin format json links ignoreLinks include exclude base published offline root config'.split(' '),
)

function refuseContentFlags(command: Command): void {
  const [dir] = command.args
  if (dir !== undefined) command.error(`'--built <dir>' names the folder to check, so leave out '${dir}'`)
  const other = command.options.find(
    (flag) =>
      !BUILT_FLAGS.has(flag.attributeName()) && command.getOptionValueSource(flag.attributeName()) === 'cli',
  )
  if (other) command.error(`option '${other.flags}' cannot be used with '--built <dir>'`)
}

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
        'permaslug check --built public --origin https://example.com',
      ),
    )
    .action(async (dir, flags) => {
      if (flags.built !== undefined) {
        refuseContentFlags(command)
        return (await import('../site/run-check-built.ts')).runCheckBuilt(flags)
      }
      if (flags.origin !== undefined) command.error("option '--origin <url>' needs '--built <dir>'")
      return (await import('../site/run-check.ts')).runCheck(dir, flags)
    })
  addSiteFlags(command, [
    new Option('--built <dir>', 'check the HTML that a build wrote, in place of the content'),
    new Option('--origin <url>', "with --built: the site's URL, so that links to it are checked too"),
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
