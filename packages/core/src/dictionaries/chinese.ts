import type { Dictionary } from '../options/types.ts'
import { createChineseReader, type Word } from './chinese-words.ts'
import { importPeer, loadOnce } from './peers.ts'

// Only the lists are taken from pinyin-pro. Its own matcher is shared by the whole process, so adding words to
// it would change other people's readings, and their words would change our slugs. The version is pinned.
const CURATED_WORDS = 'pinyin-pro/dist/esm/data/patterns.mjs'
const SURNAME_PRIORITY = 10

interface Pattern {
  zh: string
  pinyin: string
  probability: number
  priority: number
}

async function load(): Promise<Dictionary> {
  const [{ PatternsNormal }, complete, traditional] = await Promise.all([
    importPeer<{ PatternsNormal: Pattern[] }>(CURATED_WORDS),
    importPeer<{ default: Record<string, Word> }>('@pinyin-pro/data/complete.json'),
    importPeer<{ default: Record<string, string> }>('@pinyin-pro/data/traditional'),
  ])
  const curated = new Map<string, Word>()
  for (const { zh, pinyin, probability, priority } of PatternsNormal) {
    if (priority !== SURNAME_PRIORITY) curated.set(zh, [pinyin, probability])
  }
  const lookUp = (word: string) => curated.get(word) ?? complete.default[word]
  return { language: 'zh', read: createChineseReader(lookUp, traditional.default) }
}

/**
 * Loads the Chinese dictionary, which picks each character's reading by its word. Needs `pinyin-pro` and
 * `@pinyin-pro/data`.
 * @example slugify('重庆银行', { dictionaries: [await chinese()] }) // 'chong-qing-yin-hang'
 */
export const chinese: () => Promise<Dictionary> = loadOnce(
  'Chinese',
  'pinyin-pro@3.29.5 @pinyin-pro/data@1.3.1',
  load,
)
