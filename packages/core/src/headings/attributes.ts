// The attribute lists of Pandoc (`{#id .class key=value}`), kramdown and MkDocs (`{: #id }`).

export interface Attributes {
  id: string
  classes: string[]
}

/** Smart punctuation may have curled the quotes. A lone `-` is Pandoc's mark for an unnumbered heading. */
const ATTRIBUTE =
  /\s*(?:([#.])([^\s{}]+)|[\w:-]+=(?:["“”][^"“”]*["“”]|['‘’][^'‘’]*['‘’]|[^\s{}]+)|-)(?=\s|$)/gy

/** Reads an attribute list, braces included. Returns nothing for a list with no id, which stays as text. */
export function readAttributes(text: string): Attributes | undefined {
  const list = /^\{:?([^{}]*)\}$/.exec(text)?.[1]?.trim() ?? ''
  const found = [...list.matchAll(ATTRIBUTE)]
  if (found.map(([whole]) => whole).join('') !== list) return undefined
  const named = (sign: string) => found.flatMap(([, mark, name]) => (mark === sign ? (name as string) : []))
  const id = named('#').at(-1)
  return id === undefined ? undefined : { id, classes: named('.') }
}
