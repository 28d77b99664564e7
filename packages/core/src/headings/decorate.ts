import { encodeUrlPart } from '../text/url.ts'
import type { Heading } from './ids.ts'
import type { HeadingOptions } from './options.ts'
import type { Outline } from './outline.ts'
import type { PageView } from './site-view.ts'
import { hProperties, type TreeEditor, type TreeNode } from './tree.ts'

/**
 * Redirects a reader whose URL names a section that has moved. The script is the same text on every page, so that one
 * hash allows it under a CSP: its data is in an attribute, and it has no character that HTML or JSX would escape.
 */
export const MOVED_ANCHORS_SCRIPT: string = [
  '{const moved=new Map(JSON.parse(document.currentScript.dataset.permaslugMoved)),page=location.pathname,',
  'follow=function(){let id=location.hash.slice(1);try{id=decodeURIComponent(id)}catch{}',
  'const to=moved.get(id);if(to)if(location.pathname===page)location.replace(to.replace(`#`,location.search+`#`))};',
  'addEventListener(`hashchange`,follow);follow()}',
].join('')

/** An HTML element in mdast. As data, not raw HTML, it needs no `allowDangerousHtml` and works in MDX. */
function element(type: string, hName: string, hProperties: object, text?: string): TreeNode {
  return {
    type,
    data: { hName, hProperties },
    children: text === undefined ? [] : [{ type: 'text', value: text }],
  }
}

function holdsLink(node: TreeNode): boolean {
  if (node.type === 'link' || node.type === 'linkReference' || node.type === 'footnoteReference') return true
  if (node.name === 'a' || (node.type === 'html' && /^<a\s/i.test(node.value ?? ''))) return true
  return node.children?.some(holdsLink) ?? false
}

function addSelfLink(
  editor: TreeEditor,
  node: TreeNode,
  { id, text }: Heading,
  mode: 'wrap' | 'append',
): void {
  const link = { type: 'link', url: `#${encodeUrlPart(id)}`, children: [] }
  const className = ['heading-link']
  // Links cannot nest.
  if (mode === 'wrap' && !holdsLink(node))
    editor.wrapChildren(node, { ...link, data: { hProperties: { className } } })
  else {
    const sign = element('emphasis', 'span', { ariaHidden: 'true' }, '#')
    editor.append(node, {
      ...link,
      children: [sign],
      data: { hProperties: { className, ariaLabel: text || id } },
    })
  }
}

/** Gives a heading its id, its aliases and its link, and takes the author's marker out of its text. */
export function decorateHeading(
  editor: TreeEditor,
  { node, marker }: Outline['headings'][number],
  heading: Heading,
  { autolink }: HeadingOptions,
): void {
  const properties: Record<string, unknown> = { ...hProperties(node), id: heading.id }
  if (marker?.classes.length) properties.className = [properties.className ?? [], marker.classes].flat()
  editor.set(node, 'data', { ...node.data, hProperties: properties })
  if (marker) {
    const children = node.children ?? []
    if (marker.rest !== undefined) editor.set(children[marker.index - 1] as TreeNode, 'value', marker.rest)
    for (const child of children.slice(marker.index)) editor.remove(node, child)
  }
  if (autolink) addSelfLink(editor, node, heading, autolink)
  if (heading.aliases.length > 0) {
    editor.prepend(
      node,
      heading.aliases.map((id) => element('emphasis', 'span', { id })),
    )
  }
}

export function addMovedAnchors(editor: TreeEditor, tree: TreeNode, moved: PageView['movedAnchors']): void {
  const properties = { 'data-permaslug-moved': JSON.stringify(moved) }
  editor.append(tree, element('paragraph', 'script', properties, MOVED_ANCHORS_SCRIPT))
}
