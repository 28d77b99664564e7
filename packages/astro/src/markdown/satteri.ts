import { fileURLToPath } from 'node:url'
import { localeIn, type PageView, type TreeNode, transformDocument } from '@permaslug/core/content'
import { hideLinkSigns } from './heading-list.ts'
import { type Context, editorFor } from './satteri-editor.ts'
import type { LiveView, OnRendered } from './site-view.ts'

/** What a plugin is told of a document before it is parsed, since Sätteri 0.10. */
interface Preview {
  source: string
  fileURL: URL | undefined
}

/** The nodes that can hold an id or a link. */
const WANTED = [
  'heading',
  'link',
  'definition',
  'html',
  'mdxJsxFlowElement',
  'mdxJsxTextElement',
  'containerDirective',
  'leafDirective',
  'textDirective',
]

const fileOf = ({ fileURL }: Preview) => (fileURL?.protocol === 'file:' ? fileURLToPath(fileURL) : undefined)

function rootOf(node: TreeNode, context: Context): TreeNode {
  const parent = context.parent(node)
  return parent ? rootOf(parent, context) : node
}

/**
 * A tree of just the wanted nodes, side by side. Sätteri finds them far faster than we could walk its whole
 * tree. Only headings keep their children, or a node inside another would be there twice.
 */
function flatten(
  nodes: TreeNode[],
  context: Context,
): { tree: TreeNode; original(node: TreeNode): TreeNode } {
  const originals = new Map<TreeNode, TreeNode>()
  const children = nodes.map((node) => {
    if (node.type === 'heading') return node
    const { type, url, value, name, attributes, data, position } = node
    const copy = { type, url, value, name, attributes, data, position }
    originals.set(copy, node)
    return copy
  })
  const tree = { type: 'root', children }
  const original = (node: TreeNode) =>
    node === tree ? rootOf(nodes[0] as TreeNode, context) : (originals.get(node) ?? node)
  return { tree, original }
}

/** Makes the plugin for one document. */
export function satteriPlugin(site: LiveView, onRendered: OnRendered): (preview?: Preview) => object {
  const pageOf = (file: string | undefined) => (file ? site.page(file) : undefined)

  function transform(nodes: TreeNode[], context: Context, page: PageView | undefined): void {
    const { source, data } = context
    const frontmatter = data.astro?.frontmatter ?? {}
    const { tree, original } = flatten(nodes, context)
    const { headings, findings } = transformDocument(tree, editorFor(context, original), {
      source,
      frontmatter: () => frontmatter,
      locale: localeIn(frontmatter),
      namingFor: site.namingFor,
      options: site.headingOptions,
      page,
    })
    if (site.headingOptions.autolink) hideLinkSigns(data.astro, headings)
    const file = fileOf(context)
    if (file) onRendered(file, source, findings)
  }

  return (preview) => {
    const file = preview && fileOf(preview)
    const page = pageOf(file)
    const nodes: TreeNode[] = []
    // All nodes are visited before the promise of the first is awaited.
    const visit = (node: TreeNode, context: Context) =>
      nodes.push(node) === 1
        ? site.settled().then(() => transform(nodes, context, page ?? pageOf(fileOf(context))))
        : undefined
    // A page with no wanted node may still need the script for its moved sections.
    const after = (root: TreeNode, context: Context) =>
      nodes.length === 0 ? transform([root], context, page) : undefined
    if (file) onRendered(file, '', [])
    return {
      name: 'permaslug',
      // Positions cost time, and serve only for `{#id}` and for problems that the site does not report.
      options: { position: !page?.headings.length || preview?.source.includes('{') },
      ...Object.fromEntries([...WANTED, ...(preview ? [] : ['paragraph'])].map((type) => [type, visit])),
      ...(page?.movedAnchors.length && { after }),
    }
  }
}
