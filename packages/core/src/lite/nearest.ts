import type * as Full from '../options/nearest.ts'

/** Finds only a name that differs in case. For other typos, the error message lists the allowed names. */
export const nearest: typeof Full.nearest = (text, candidates) =>
  candidates.find((candidate) => candidate.toLowerCase() === text.toLowerCase())
