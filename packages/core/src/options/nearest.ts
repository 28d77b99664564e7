import { closestMatch } from 'leven'

/** The candidate that `text` is most likely a typo of, if any is close. */
export function nearest(text: string, candidates: readonly string[]): string | undefined {
  const lower = text.toLowerCase()
  return (
    candidates.find((candidate) => candidate.toLowerCase() === lower) ??
    closestMatch(text, candidates, {
      maxDistance: Math.max(Math.min(2, text.length - 1), Math.floor(text.length / 3)),
    })
  )
}
