import { attributeOf, isJsx, readTags, type TreeNode } from '@permaslug/core/content'

/** The id of anything else, such as a `<div>` or a component, is most often there for a script or a style. */
const ANCHOR_TAG = /^(?:a|span|h[1-6])$/

function idsOfTag(name: string, read: (attribute: string) => string | undefined): string[] {
  if (!ANCHOR_TAG.test(name)) return []
  return [read('id'), name === 'a' ? read('name') : undefined].flatMap((id) => id || [])
}

function idsOf(node: TreeNode): string[] {
  if (isJsx(node)) return idsOfTag(node.name ?? '', (name) => attributeOf(node, name))
  if (node.type !== 'html') return []
  return readTags(node.value ?? '').flatMap(({ name, attributes }) =>
    idsOfTag(name, (wanted) => attributes.find((attribute) => attribute.name === wanted)?.value),
  )
}

function hasText({ type, value = '' }: TreeNode): boolean {
  return (type === 'html' ? value.replace(/<[^<>]*>/g, '') : value).trim() !== ''
}

/**
 * The ids of the anchors that the author wrote as HTML, by section; the text above the first heading is 0.
 * One that stands just before a heading is that heading's.
 */
export function sectionAnchors(tree: TreeNode): (string[] | undefined)[] {
  const sections: string[][] = []
  const seen = new Set<string>()
  let index = 0
  let waiting: string[] = []
  const settle = () => {
    for (const id of waiting) {
      const ids = sections[index] ?? []
      sections[index] = ids
      ids.push(id)
    }
    waiting = []
  }
  const visit = (node: TreeNode): void => {
    if (node.type === 'heading') index++
    // A link reaches only the first element that has an id.
    for (const id of idsOf(node)) if (!seen.has(id) && seen.add(id)) waiting.push(id)
    for (const child of node.children ?? []) visit(child)
    if (waiting.length > 0 && (node.type === 'heading' || hasText(node))) settle()
  }
  visit(tree)
  settle()
  return sections
}
