export type WordStep = (words: string[]) => string[]

/** Folds case so that `İ`, `I`, `ı` and `i` match in every locale. */
function caseless(word: string): string {
  const upper = word.toUpperCase()
  return upper.includes('İ') ? upper.replaceAll('İ', 'I') : upper
}

/**
 * Stopwords go through the same engine as the text, so `Über` matches `über`, and one that is several words
 * in a slug, as `我们` is, matches as a phrase.
 */
export function compileStopwords(
  stopwords: readonly string[],
  wordsOf: (text: string) => string[],
  isOneCase: boolean,
): WordStep {
  const keysOf: WordStep = isOneCase ? (words) => words : (words) => words.map(caseless)
  const byFirstWord = new Map<string, string[][]>()
  const phrases = stopwords.map((stopword) => keysOf(wordsOf(stopword)))
  for (const phrase of phrases.sort((a, b) => b.length - a.length)) {
    const [first] = phrase
    if (first !== undefined) byFirstWord.set(first, [...(byFirstWord.get(first) ?? []), phrase])
  }
  return (words) => {
    const keys = keysOf(words)
    const kept: string[] = []
    for (let i = 0; i < words.length; ) {
      const phrase = byFirstWord
        .get(keys[i] as string)
        ?.find((each) => each.every((key, j) => key === keys[i + j]))
      if (!phrase) kept.push(words[i] as string)
      i += phrase?.length ?? 1
    }
    return kept.length > 0 ? kept : words
  }
}
