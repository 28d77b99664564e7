import type { Command } from 'commander'
import { addFlags, encodingFlag, projectFlags } from '../flags/flags.ts'
import { type SlugFlags, slugFlags } from '../flags/slug.ts'
import { joinArguments } from '../input/arguments.ts'
import { print } from '../output/standard-output.ts'
import { loadNaming } from '../settings/naming.ts'
import { examples } from './examples.ts'

export function addSlug(program: Command): void {
  const command = program
    .command('slug')
    .summary('make a slug')
    .description('Print the slug of the text. With no text, print one for each line of standard input.')
    .argument('[text...]', 'the words of one text; put -- before a text that starts with a dash')
    .addHelpText(
      'after',
      examples(
        'permaslug slug "Déjà Vu!"',
        'permaslug slug --locale de --separator _ Größe ändern',
        'permaslug slug --stopwords the,a --max-length 20 "The quick brown fox jumps"',
        `permaslug slug --replacements '{"ä":"ae"}' Bär`,
        'permaslug slug < titles.txt',
      ),
    )
    .action(async (words: string[], flags: SlugFlags & { encoding?: string }) => {
      if (words.length > 0) return print(`${(await loadNaming(flags)).slug(joinArguments(words))}\n`)
      const { runBatch } = await import('../batch/run-batch.ts')
      await runBatch({ ...flags, inputFormat: 'lines' })
    })
  addFlags(command, [encodingFlag(), ...slugFlags(), ...projectFlags()])
}
