import { type Command, Option } from 'commander'
import { addSiteFlags, lockFlags } from '../flags/site.ts'
import { examples } from './examples.ts'

export function addRoutes(program: Command): void {
  const command = program
    .command('routes')
    .summary("list a site's routes and anchors")
    .description('Print the file, route and anchors of each page. Nothing is written.')
    .addHelpText(
      'after',
      examples(
        'permaslug routes',
        'permaslug routes docs --base /docs --strip-order',
        'permaslug routes --json > manifest.json',
      ),
    )
    .action(async (dir, flags) => (await import('../site/run-routes.ts')).runRoutes(dir, flags))
  addSiteFlags(command, [new Option('--json', 'print the manifest'), ...lockFlags()], () => true)
}
