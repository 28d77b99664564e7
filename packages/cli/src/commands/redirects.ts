import { type Command, Option } from 'commander'
import { addSiteFlags, lockFlags, REDIRECT_FORMATS } from '../flags/site.ts'
import { listOf } from '../flags/values.ts'
import { examples } from './examples.ts'

export function addRedirects(program: Command): void {
  const command = program
    .command('redirects')
    .summary('print or write the redirects for a host')
    .description('Print the redirects from the lock and from front matter, or write them into a folder.')
    .addHelpText(
      'after',
      examples(
        'permaslug redirects --format nginx > redirects.map',
        'permaslug redirects --format vercel --output .',
        'permaslug redirects docs --format html,netlify --output dist',
      ),
    )
    .action(async (dir, flags) => (await import('../site/run-redirects.ts')).runRedirects(dir, flags))
  addSiteFlags(command, [
    new Option('--format <format>', "one, or with --output several; else the config file's `redirects`")
      .choices(REDIRECT_FORMATS)
      .argParser(listOf(REDIRECT_FORMATS)),
    new Option('-o, --output <dir>', 'the folder to write into; your own entries in its files are kept'),
    new Option('--served-at <path>', 'for html, the path at which that folder is served (default: /)'),
    ...lockFlags(),
  ])
}
