import { type Command, Option } from 'commander'
import type { BatchFlags } from '../batch/run-batch.ts'
import { addFlags, encodingFlag, projectFlags } from '../flags/flags.ts'
import { slugFlags } from '../flags/slug.ts'
import { delimiter, wholeNumber } from '../flags/values.ts'
import { examples } from './examples.ts'

const MOST_WORKERS = 64

export function addBatch(program: Command): void {
  const command = program
    .command('batch')
    .summary('make slugs for lines, a JSON array or a CSV column')
    .description(
      'Make a slug for each line of a text, each name in a JSON array, or each row of a CSV or TSV file.',
    )
    .argument('[file]', 'the same as --input')
    .addHelpText(
      'after',
      examples(
        'permaslug batch --input titles.txt --unique',
        "permaslug batch titles.txt --output-format '{line_num}: {original} -> {slug}'",
        'permaslug batch titles.txt --table',
        'permaslug batch --input brands.json --output formatted-brands.json',
        'permaslug batch --input products.csv --column name --output products.csv',
      ),
    )
    .action(async (file: string | undefined, flags: BatchFlags) => {
      if (file !== undefined && flags.input !== undefined) {
        command.error('Name the input once: as an argument or with --input.')
      }
      const { runBatch } = await import('../batch/run-batch.ts')
      await runBatch({ ...flags, input: file ?? flags.input })
    })
  addFlags(command, [
    new Option('-i, --input <file>', 'the file to read (default: standard input)'),
    new Option('-o, --output <file>', 'the file to write, whole or not at all (default: standard output)'),
    new Option(
      '--input-format <format>',
      'what the input is (default: told from its name and start)',
    ).choices(['lines', 'json', 'csv', 'tsv']),
    encodingFlag(),
    new Option('--output-format <template>', 'a line for each item, with {slug}, {original} and {line_num}'),
    new Option('--table', 'print a table for people').conflicts('outputFormat'),
    new Option('--unique', 'number the repeats: a, a-1, a-2'),
    new Option('--column <name>', 'the CSV or TSV column to make slugs from'),
    new Option(
      '--slug-column <name>',
      'the column to add, or to overwrite if it exists (default: add "slug")',
    ),
    new Option('--delimiter <character>', 'what separates cells (default: told from the header)').argParser(
      delimiter,
    ),
    new Option('--workers <count>', 'how many threads make slugs (default: 0, the main thread)').argParser(
      wholeNumber(MOST_WORKERS),
    ),
    ...slugFlags(),
    ...projectFlags(),
  ])
}
