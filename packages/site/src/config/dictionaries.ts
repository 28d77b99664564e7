import type { Dictionary } from '@permaslug/core'
import { remember } from '../lists/collections.ts'
import type { DictionaryName } from './options.ts'

const LOADERS: Record<DictionaryName, () => Promise<Dictionary>> = {
  ja: async () => (await import('@permaslug/core/ja')).japanese(),
  zh: async () => (await import('@permaslug/core/zh')).chinese(),
}

const loaded = new Map<DictionaryName, Promise<Dictionary>>()

/** Loads the named dictionaries. Each is loaded only once in a process. */
export function loadDictionaries(names: readonly DictionaryName[] = []): Promise<Dictionary[]> {
  return Promise.all(names.map((name) => remember(loaded, name, LOADERS[name])))
}
