/** The limit for a file of rules: ten times what the largest sites have. */
export const MAX_RULES_BYTES = 20_000_000

/** A line of `_redirects`, or a redirect or rewrite in `vercel.json`. */
export interface HostRule {
  /** The one path that it can match, as `pathKey` gives it, if it is no pattern. */
  key: string | undefined
  /** Its target as it is written, with any placeholders. */
  to: string
  /** Where it sends a request, if it matches. */
  match(path: string, query: string): string | undefined
  /** A rewrite serves another file at the same address, and a refusal answers with an error. */
  kind: 'redirect' | 'rewrite' | 'refusal'
  /** It applies even where there is a file. */
  isForced: boolean
  /** It applies only to some readers, by their country, language, cookies or the like. */
  isConditional: boolean
  /** It answers many paths with one file, as for an app that makes its pages in the browser. */
  isFallback: boolean
}

/** Fills in the `:name` parts of a destination. */
export function fillIn(destination: string, values: ReadonlyMap<string, string>): string {
  return destination.replace(/:(\w+)[*+]?/g, (written, name: string) => values.get(name) ?? written)
}
