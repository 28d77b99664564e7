import { writeChunks } from '@permaslug/site/write-chunks'
import { cannotWrite } from '../file-error.ts'
import { type Input, openInput } from '../input/open-input.ts'
import { encodeLike } from '../output/encode.ts'
import { printAll, printStyled } from '../output/standard-output.ts'
import { loadRule, namingOf, transliterateOptionsOf } from '../settings/naming.ts'
import { colourFor, noColour } from '../terminal/colour.ts'
import { startProgress } from '../terminal/progress.ts'
import { openSource, type SourceFlags } from './open-source.ts'
import { type SluggingFlags, slugBatches } from './slug-batches.ts'
import type { SluggedBatch } from './source.ts'
import { compileTemplate } from './template.ts'

export interface BatchFlags extends SluggingFlags, SourceFlags {
  input?: string | undefined
  output?: string
  encoding?: string
  outputFormat?: string
  table?: boolean
}

type Batches = AsyncIterable<SluggedBatch>

/** `/dev/stdout` may lead to a file that the shell is appending to, which must not be replaced. */
const STANDARD_OUTPUT = ['-', '/dev/stdout']

async function* withProgress(batches: Batches, input: Input, writesToFile: boolean): Batches {
  const progress = startProgress(writesToFile)
  try {
    for await (const batch of batches) {
      progress?.advance(batch.texts.length, input.share())
      yield batch
    }
  } finally {
    progress?.clear()
  }
}

async function* formatEach(
  batches: Batches,
  format: (batch: SluggedBatch) => string,
): AsyncGenerator<string> {
  for await (const batch of batches) yield format(batch)
}

/** Reads, slugs, formats and writes one batch at a time, so memory does not grow with the input. */
export async function runBatch(flags: BatchFlags): Promise<void> {
  const rule = await loadRule(flags)
  const naming = namingOf(rule)
  const template = flags.outputFormat === undefined ? undefined : compileTemplate(flags.outputFormat)
  const file = STANDARD_OUTPUT.includes(flags.output ?? '-') ? undefined : flags.output
  const input = await openInput(flags.input, flags.encoding)
  try {
    const source = await openSource(input, flags, transliterateOptionsOf(rule))
    const batches = withProgress(slugBatches(source, naming, flags), input, file !== undefined)
    const paint = file === undefined ? colourFor(process.stdout) : noColour
    const text = flags.table
      ? (await import('./tabulate.ts')).tabulate(batches, paint)
      : formatEach(batches, template ?? ((batch) => batch.format(batch.slugs)))
    if (file === undefined) return await (flags.table ? printStyled(text) : printAll(text))
    const keepsEncoding = source.isSpreadsheet && !flags.table && !template
    await writeChunks(file, keepsEncoding ? encodeLike(input.encoding, text) : text).catch(
      (error: unknown) => {
        throw error instanceof Error && 'syscall' in error ? cannotWrite(file, error) : error
      },
    )
  } finally {
    input.close()
  }
}
