// The attribute lists of Pandoc (`{#id .class key=value}`), kramdown and MkDocs (`{: #id }`).

export interface Attributes {
  id: string
  classes: string[]
}

/** Smart punctuation may have curled the quotes. A lone `-` is Pandoc's mark for an unnumbered heading. */
const ATTRIBUTE =
  /\s*(?:([#.])([^\s{}]+)|[\w:-]+=(?:["“”][^"“”]*["“”]|['‘’][^'‘’]*['‘’]|[^\s{}]+)|-)(?=\s|$)/gy

/** Reads a list with its braces. One that has no id is not ours, and stays text. */
export function readAttributes(text: string): Attributes | undefined {
  const list = /^\{:?([^{}]*)\}$/.exec(text)?.[1]?.trim() ?? ''
  const found = [...list.matchAll(ATTRIBUTE)]
  if (found.map(([whole]) => whole).join('') !== list) return undefined
  const named = (sign: string) => found.flatMap(([, mark, name]) => (mark === sign ? (name as string) : []))
  const id = named('#').at(-1)
  return id === undefined ? undefined : { id, classes: named('.') }
}
