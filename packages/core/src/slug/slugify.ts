import { memoize } from '../options/memoize.ts'
import type { SlugOptions } from '../options/types.ts'
import { checkItem, checkIterable } from '../text/input.ts'
import { writeInto } from '../text/write-into.ts'
import { compilePipeline, type Pipeline } from './pipeline.ts'

const cachedPipeline = memoize(compilePipeline)
let defaultPipeline: Pipeline | undefined

export function pipelineFor(options: SlugOptions | undefined): Pipeline {
  // A number is the index that `texts.map(slugify)` passes.
  if (options !== undefined && typeof options !== 'number') return cachedPipeline(options)
  defaultPipeline ??= compilePipeline({})
  return defaultPipeline
}

/**
 * Turns text into a slug.
 * @example slugify('Déjà Vu!') // 'deja-vu'
 */
export function slugify(text: string, options?: SlugOptions): string {
  return pipelineFor(options)(text)
}

/**
 * Checks and compiles the options once.
 * @example createSlugify({ locale: 'de' })('Größe') // 'groesse'
 */
export function createSlugify(options?: SlugOptions): (text: string) => string {
  const pipeline = pipelineFor(options)
  return (text) => pipeline(text)
}

/**
 * One slug for each text, in order.
 * @example slugifyAll(['A b', 'C']) // ['a-b', 'c']
 */
export function slugifyAll(texts: Iterable<string>, options?: SlugOptions): string[] {
  checkIterable(texts)
  const pipeline = pipelineFor(options)
  const slugs: string[] = []
  for (const text of texts) slugs.push(pipeline(checkItem(text, slugs.length)))
  return slugs
}

/** Writes the slug into `target` as UTF-8 and gives the byte count. If it does not fit, throws and writes nothing. */
export function slugifyInto(text: string, target: Uint8Array, options?: SlugOptions): number {
  return writeInto(slugify(text, options), target)
}
