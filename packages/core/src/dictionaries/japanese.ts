import type { IpadicFeatures, Tokenizer } from 'kuromoji'
import type { Dictionary } from '../options/types.ts'
import { createJapaneseDictionary } from './japanese-words.ts'
import { importPeer, loadOnce } from './peers.ts'

async function load(): Promise<Dictionary> {
  const { default: kuromoji } = await importPeer<{ default: typeof import('kuromoji') }>('kuromoji')
  // No static import of Node's modules, which would fail a browser bundle that never calls this.
  const { createRequire } = process.getBuiltinModule('node:module')
  const { dirname, join } = process.getBuiltinModule('node:path')
  const dicPath = join(dirname(createRequire(import.meta.url).resolve('kuromoji/package.json')), 'dict')
  const tokenizer = await new Promise<Tokenizer<IpadicFeatures>>((resolve, reject) => {
    kuromoji.builder({ dicPath }).build((error, built) => (error ? reject(error) : resolve(built)))
  })
  return createJapaneseDictionary((text) => tokenizer.tokenize(text))
}

/**
 * Loads the Japanese dictionary, which reads kanji and breaks words. Needs `kuromoji`, and Node.
 * @example slugify('こんにちは世界', { dictionaries: [await japanese()] }) // 'konnichiwa-sekai'
 */
export const japanese: () => Promise<Dictionary> = loadOnce('Japanese', 'kuromoji@0.1.2', load)
