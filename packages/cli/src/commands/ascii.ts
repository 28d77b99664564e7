import { createTransliterateStream, transliterate } from '@permaslug/core'
import type { Command } from 'commander'
import { addFlags, encodingFlag, projectFlags } from '../flags/flags.ts'
import { type SlugFlags, transliterateFlags } from '../flags/slug.ts'
import { joinArguments } from '../input/arguments.ts'
import { print, printAll } from '../output/standard-output.ts'
import { loadRule, transliterateOptionsOf } from '../settings/naming.ts'
import { examples } from './examples.ts'

export function addAscii(program: Command): void {
  const command = program
    .command('ascii')
    .summary('write text in ASCII')
    .description(
      'Print the text in ASCII, with its case, spaces and punctuation. With no text, read standard input.',
    )
    .argument('[text...]', 'the words of one text; put -- before a text that starts with a dash')
    .addHelpText(
      'after',
      examples(
        'permaslug ascii "Café 北京"',
        'permaslug ascii --locale uk Київ',
        'permaslug ascii --unknown strict < book.txt > book-ascii.txt',
      ),
    )
    .action(async (words: string[], flags: SlugFlags & { encoding?: string }) => {
      const options = transliterateOptionsOf(await loadRule(flags))
      if (words.length > 0) return print(`${transliterate(joinArguments(words), options)}\n`)
      const stream = createTransliterateStream(options)
      const { openInput } = await import('../input/open-input.ts')
      const { Readable } = await import('node:stream')
      const input = await openInput(undefined, flags.encoding)
      try {
        const text = Readable.toWeb(Readable.from(input.text)) as ReadableStream<string>
        await printAll(text.pipeThrough(stream))
      } finally {
        input.close()
      }
    })
  addFlags(command, [encodingFlag(), ...transliterateFlags(), ...projectFlags()])
}
