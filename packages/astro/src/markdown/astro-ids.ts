import { githubAnchors, type Heading } from '@permaslug/core/content'

/** A node of an HTML tree, as far as we read it. */
export interface HtmlNode {
  type: string
  tagName?: string
  value?: string
  properties?: Record<string, unknown>
  children?: HtmlNode[]
}

const RAW_TAG = /^\n?<.*>\n?$/

function textOf({ type, value = '', children = [] }: HtmlNode): string {
  if (type === 'text' || (type === 'raw' && !RAW_TAG.test(value))) return value
  return children.map(textOf).join('')
}

/** Leaves out the heading's link to itself, which a theme adds after the id is made, unless the link holds all the text. */
function headingText(heading: HtmlNode): string {
  const isSelfLink = ({ properties }: HtmlNode) => properties?.href === `#${heading.properties?.id}`
  const others = heading.children?.filter((child) => !isSelfLink(child)) ?? []
  return others.map(textOf).join('') || textOf(heading)
}

/**
 * Astro makes an id from a heading's HTML, after plugins have drawn its formulas and directives. Call the
 * result with each heading of that HTML in turn. It returns the empty anchor that keeps Astro's id, if one is needed.
 */
export function keepAstroIds(ours: readonly Heading[], trimsDash: boolean): (node: HtmlNode) => HtmlNode[] {
  const ids = new Set(ours.map(({ id }) => id))
  const taken = new Set(ours.flatMap(({ id, aliases }) => [id, ...aliases]))
  /** The id of each heading so far, before it is numbered. */
  const stems: string[] = []
  return (node) => {
    if (!ids.has(String(node.properties?.id))) return []
    const [stem = ''] = githubAnchors([{ rawText: headingText(node), explicitId: undefined }])
    // Only the earlier headings that start alike can change this one's number.
    const rivals = stems.filter((each) => each.startsWith(stem) || stem.startsWith(each))
    stems.push(stem)
    const made = githubAnchors([...rivals, stem].map((rawText) => ({ rawText, explicitId: undefined }))).at(
      -1,
    ) as string
    const id = trimsDash ? made.replace(/-$/, '') : made
    if (id === '' || taken.has(id)) return []
    taken.add(id)
    return [{ type: 'element', tagName: 'span', properties: { id }, children: [] }]
  }
}
