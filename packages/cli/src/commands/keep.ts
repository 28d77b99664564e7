import { REDIRECT_FORMATS } from '@permaslug/site/config'
import { type Command, Option } from 'commander'
import { addFlags, listFlag, projectFlags, toggle } from '../flags/flags.ts'
import { allFlag, editionFlags, frozenFlag, publishedFlags, selectorFlag } from '../flags/site.ts'
import { repeated } from '../flags/values.ts'
import { examples } from './examples.ts'

export function addKeep(program: Command): void {
  const command = program
    .command('keep')
    .summary('make old URLs work in a site that any generator built')
    .description(
      'Redirect renamed pages and keep old anchors in a built site, and update permaslug.lock.json.',
    )
    .argument('<dir>', 'the folder that the build wrote')
    .addHelpText(
      'after',
      examples(
        'permaslug keep public',
        'permaslug keep site --base /docs --dry-run',
        'permaslug keep dist --published https://example.com',
      ),
    )
    .action(async (dir, flags) => (await import('../site/run-keep.ts')).runKeep(dir, flags))
  addFlags(command, [
    selectorFlag(),
    new Option('--base <path>', 'the path at which the folder is served (default: as its links say)'),
    new Option('--include <glob>', 'the HTML files that are pages; repeat it for more').argParser(repeated),
    new Option('--exclude <glob>', 'files and folders to leave out; repeat it for more').argParser(repeated),
    listFlag('--redirects <formats>', 'how to write redirects (default: html)', REDIRECT_FORMATS),
    ...editionFlags(),
    ...toggle('--no-files', 'do not follow downloads and pictures'),
    frozenFlag(),
    new Option('--dry-run', 'say what would be done, and write nothing'),
    new Option('--force', 'go on although most published pages are not in the folder'),
    allFlag(),
    ...publishedFlags(),
    ...projectFlags(),
  ])
}
