import { type Command, Option } from 'commander'
import { encodingFlag } from '../flags/flags.ts'
import { addSiteFlags, allFlag, frozenFlag, linkFlags, lockFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

/** The other flags are about Markdown or the lock. */
const BUILT_FLAGS = new Set(
  [
    'built origin urls column encoding format json all baseline updateBaseline',
    'links ignoreLinks include exclude base published offline root config',
  ].flatMap((line) => line.split(' ')),
)

/** Flags that mean something only beside another. */
const NEEDS = {
  origin: 'built',
  urls: 'built',
  column: 'urls',
  encoding: 'urls',
  updateBaseline: 'baseline',
  dryRun: 'fix',
}

function refuseLoneFlags(command: Command): void {
  const flags = command.opts()
  const named = (name: string) => command.options.find((flag) => flag.attributeName() === name)?.flags
  for (const [name, needed] of Object.entries(NEEDS)) {
    if (flags[name] !== undefined && flags[needed] === undefined)
      command.error(`option '${named(name)}' needs '${named(needed)}'`)
  }
  if (flags.links === 'off' && (flags.fix || flags.urls || flags.updateBaseline))
    command.error("'--links off' checks no link, so leave it out here")
  if (flags.format === 'csv' && flags.urls === undefined)
    command.error("'--format csv' needs '--urls <file>'")
}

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
    .description(
      'Print the problems in the content, and exit with 1 if one is an error. Only --fix and --update-baseline write.',
    )
    .addHelpText(
      'after',
      examples(
        'permaslug check',
        "permaslug check docs --ignore-links '/api/**'",
        'permaslug check --frozen --format github',
        'permaslug check --fix',
        'permaslug check --built public --origin https://example.com',
        'permaslug check --built public --baseline known-links.json',
        'permaslug check --built public --urls 404s.csv',
      ),
    )
    .action(async (dir, flags) => {
      refuseLoneFlags(command)
      if (flags.built !== undefined) {
        refuseContentFlags(command)
        return (await import('../site/run-check-built.ts')).runCheckBuilt(flags)
      }
      return (await import('../site/run-check.ts')).runCheck(dir, flags)
    })
  addSiteFlags(command, [
    new Option('--built <dir>', 'check the HTML that a build wrote, in place of the content'),
    new Option('--origin <url>', "with --built: the site's URL, so that links to it are checked too"),
    new Option('--urls <file>', 'with --built: also check the URLs in a sitemap, a CSV or a list'),
    new Option('--column <name>', 'with --urls: the column that has the URLs'),
    encodingFlag(),
    new Option('--baseline <file>', 'fail only on the problems that are not in this file'),
    new Option('--update-baseline', "write today's problems to the baseline").conflicts('dryRun'),
    new Option('--fix', 'rewrite each outdated link in the Markdown'),
    new Option('--dry-run', 'with --fix: print the changes, and write nothing'),
    allFlag(),
    new Option('--format <format>', 'for people, programs, GitHub Actions or `forward --input`').choices([
      'text',
      'json',
      'github',
      'csv',
    ]),
    new Option('--json', 'the same as --format json').conflicts('format'),
    ...linkFlags(),
    frozenFlag().conflicts('lock'),
    ...lockFlags(),
  ])
}
