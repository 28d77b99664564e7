import { getEventListeners } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { PermaslugError, slugifyAll } from '@permaslug/core'
import { slugifyAllAsync } from '@permaslug/core/node'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'

const SAMPLES = ['Größe', 'Привет мир', '', '北京\n', '\ud83d', '\udc4d', 'a\0b 🎉']
const texts = Array.from({ length: 1000 }, (_, i) => SAMPLES[i % SAMPLES.length].repeat(i % 5))

let threads = []
const noteThread = (thread) => threads.push(thread)

beforeEach(() => {
  threads = []
  process.on('worker', noteThread)
})

afterEach(() => {
  process.off('worker', noteThread)
  expect(threads.filter((thread) => thread.threadId !== -1)).toEqual([])
})

describe.each([0, 2])('with %i workers', (workers) => {
  test('it keeps the order, uses the options and reports progress', async () => {
    const options = { locale: 'de', transliterate: false, replacements: new Map([[/ß/, 'sz']]) }
    const progress = []
    const onProgress = (done, total) => progress.push([done, total])
    const slugs = await slugifyAllAsync(texts.values(), { ...options, workers, chunkSize: 100, onProgress })
    expect(slugs).toEqual(slugifyAll(texts, options))
    expect(progress).toEqual(Array.from({ length: 10 }, (_, i) => [100 * (i + 1), 1000]))
    expect(threads).toHaveLength(workers)
  })

  test('an abort stops it, with the reason', async () => {
    const controller = new AbortController()
    let calls = 0
    const onProgress = () => controller.abort(new Error(`stopped at ${++calls}`))
    const batch = slugifyAllAsync(texts, { workers, chunkSize: 10, signal: controller.signal, onProgress })
    await expect(batch).rejects.toThrow('stopped at 1')
    await setImmediate()
    expect(calls).toBe(1)
    expect(getEventListeners(controller.signal, 'abort')).toEqual([])
  })

  test('an error keeps its class and fields', async () => {
    const batch = slugifyAllAsync(['a\u0378', 'b', 'c'], { workers, chunkSize: 1, unknown: 'strict' })
    await expect(batch).rejects.toBeInstanceOf(PermaslugError)
    await expect(batch).rejects.toMatchObject({ character: '\u0378', offset: 1 })
  })

  test('an error in onProgress rejects it', async () => {
    const onProgress = () => JSON.parse('{')
    await expect(slugifyAllAsync(texts, { workers, chunkSize: 10, onProgress })).rejects.toThrow(SyntaxError)
  })

  test('a later change to the options has no effect', async () => {
    const stopwords = ['a']
    const batch = slugifyAllAsync(['a b', 'a b', 'a b'], { workers, chunkSize: 1, stopwords })
    stopwords[0] = 'b'
    expect(await batch).toEqual(['b', 'b', 'b'])
  })

  test('an empty batch', async () => {
    expect(await slugifyAllAsync([], { workers })).toEqual([])
  })
})

test.each([
  ['a function', { after: (words) => words.reverse() }],
  ['a dictionary', { dictionaries: [{ language: 'zh', read: () => 'word' }] }],
  ['a proxy', { stopwords: new Proxy(['mir'], {}) }],
])('options that hold %s work on the main thread', async (_, options) => {
  expect(await slugifyAllAsync(texts, { ...options, workers: 2 })).toEqual(slugifyAll(texts, options))
  expect(threads).toEqual([])
})

test('a small batch starts no thread by default', async () => {
  expect(await slugifyAllAsync(texts, { chunkSize: 10 })).toEqual(slugifyAll(texts))
  expect(threads).toEqual([])
})

test.each([
  ['short', texts, 100, 100],
  ['long', new Array(8).fill('a'.repeat(200_000)), undefined, 2],
])('the event loop turns between slices of %s texts', async (_, batch, chunkSize, most) => {
  const slices = [0]
  const before = (text) => ++slices[slices.length - 1] && text
  let isDone = false
  const result = slugifyAllAsync(batch, { chunkSize, before }).finally(() => {
    isDone = true
  })
  while (!isDone) slices.push(await setImmediate(0))
  await result
  expect(Math.max(...slices)).toBe(most)
})

test('an abort ends an endless source, and closes it', async () => {
  const controller = new AbortController()
  let isClosed = false
  function* endless() {
    try {
      for (let i = 0; ; i++) yield i < 10_000 ? 'a' : (controller.abort() ?? 'b')
    } finally {
      isClosed = true
    }
  }
  await expect(slugifyAllAsync(endless(), { signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  })
  expect(isClosed).toBe(true)
})

test.each([
  [[], { signal: AbortSignal.abort() }, 'aborted'],
  ['abc', {}, 'must be a list of strings'],
  [['a', null], {}, 'Item 1'],
  [[], { worker: 1 }, 'Did you mean `workers`?'],
  [[], { workers: -1 }, '`workers`'],
  [[], { chunkSize: 0 }, '`chunkSize`'],
  [[], { validChars: 'z-a' }, '`validChars`'],
])('%j with %j is rejected', async (batch, options, message) => {
  await expect(slugifyAllAsync(batch, options)).rejects.toThrow(message)
})
