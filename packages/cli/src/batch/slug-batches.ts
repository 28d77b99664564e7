import { createSluggerFrom, messageOf, type Naming } from '@permaslug/core/content'
import { badInput } from '../file-error.ts'
import type { SlugFlags } from '../flags/slug.ts'
import { type Batch, type SluggedBatch, type Source, slugUnlessBlank } from './source.ts'
import { type BatchResult, inThreads } from './threads.ts'

export interface SluggingFlags extends SlugFlags {
  unique?: boolean
  workers?: number
}

/** Returns one item's final slug. `made` is the slug that a worker thread has made for it, if any. */
type Finish = (text: string, made: string | undefined) => string

function numberingRepeats(naming: Naming): Finish {
  let current: { text: string; made: string | undefined } | undefined
  const slug = (text: string, maxLength?: number) =>
    (text === current?.text && maxLength === naming.maxLength ? current.made : undefined) ??
    naming.slug(text, maxLength)
  const slugger = createSluggerFrom({ ...naming, slug }, '')
  return (text, made) => {
    current = { text, made }
    return slugUnlessBlank(slugger, text)
  }
}

async function* inMainThread(batches: AsyncIterable<Batch>): AsyncGenerator<BatchResult> {
  for await (const batch of batches) yield [batch]
}

export async function* slugBatches(
  source: Source,
  naming: Naming,
  flags: SluggingFlags,
): AsyncGenerator<SluggedBatch> {
  const finish: Finish = flags.unique
    ? numberingRepeats(naming)
    : (text, made) => made ?? slugUnlessBlank(naming, text)
  const results = flags.workers
    ? inThreads(source.batches, flags.workers, flags)
    : inMainThread(source.batches)
  for await (const [batch, made] of results) {
    const slugs: string[] = []
    try {
      for (const text of batch.texts) slugs.push(finish(text, made?.[slugs.length]))
    } catch (error) {
      throw badInput(source.placeOf(batch.numberOf(slugs.length)), messageOf(error))
    }
    yield { ...batch, slugs }
  }
}
