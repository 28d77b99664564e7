import { REDIRECT_FORMATS } from '@permaslug/site/config'
import { type Command, Option } from 'commander'
import { listFlag } from '../flags/flags.ts'
import { addSiteFlags, lockFlags } from '../flags/site.ts'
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
    listFlag('--format <format>', 'one, or several with --output (default: as configured)', REDIRECT_FORMATS),
    new Option('-o, --output <dir>', 'the folder to write into; your own entries in its files are kept'),
    new Option('--served-at <path>', 'for html, the path at which that folder is served (default: /)'),
    ...lockFlags(),
  ])
}
