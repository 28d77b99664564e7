import anyAscii from 'any-ascii'
import type { Dictionary } from '../romanize/romanization.ts'
import { ITERATION_MARK, syllableOf } from '../romanize/scripts/han.ts'
import { importPeer, loadOnce } from './peers.ts'

// pinyin-pro's `addDict` and `customPinyin` change one matcher that its whole process shares. We build our own
// from its parts, so that we change nobody's readings and nobody changes our slugs. The version is pinned.
const MATCHER = 'pinyin-pro/dist/esm/common/segmentit/index.mjs'

interface Pattern {
  zh: string
  pinyin: string
  probability: number
  length: number
  priority: number
}

interface Matcher {
  build(patterns: Pattern[]): void
  search(text: string, surnames: 'off'): (Pattern & { index: number })[]
}

const NORMAL_PRIORITY = 1

function capitalized(syllable: string): string {
  const plain = anyAscii(syllable)
  return plain.charAt(0).toUpperCase() + plain.slice(1)
}

function read(text: string, matcher: Matcher, simplified: Record<string, string>): string {
  const characters = [...text]
  const syllables = characters.map(syllableOf)
  const searched = characters.map((character) => simplified[character] ?? character).join('')
  for (const { index, length, pinyin } of matcher.search(searched, 'off')) {
    if (length > 1) syllables.splice(index, length, ...pinyin.split(' ').slice(0, length).map(capitalized))
  }
  characters.forEach((character, i) => {
    if (character === ITERATION_MARK) syllables[i] = syllables[i - 1] ?? ''
  })
  return syllables.join(' ')
}

async function load(): Promise<Dictionary> {
  const [{ AC, PatternsNormal }, modern, traditional] = await Promise.all([
    importPeer<{ AC: new () => Matcher; PatternsNormal: Pattern[] }>(MATCHER),
    importPeer<{ default: Record<string, [string, number]> }>('@pinyin-pro/data/modern'),
    importPeer<{ default: Record<string, string> }>('@pinyin-pro/data/traditional'),
  ])
  const words = Object.entries(modern.default).map(([zh, [pinyin, probability]]) => {
    return { zh, pinyin, probability, length: [...zh].length, priority: NORMAL_PRIORITY }
  })
  const matcher = new AC()
  // The matcher writes to its patterns, so it gets copies of the shared ones.
  matcher.build([...PatternsNormal.map((pattern) => ({ ...pattern })), ...words])
  return { language: 'zh', read: (text) => read(text, matcher, traditional.default) }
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
