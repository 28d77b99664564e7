import type * as Full from '../options/nearest.ts'

/** Sees only a slip of case. A message then lists what is allowed. */
export const nearest: typeof Full.nearest = (text, candidates) =>
  candidates.find((candidate) => candidate.toLowerCase() === text.toLowerCase())
