import { fileURLToPath } from 'node:url'
import { localeIn, type TreeNode, transformDocument } from '@permaslug/core/content'
import { type HtmlNode, keepAstroIds } from './astro-ids.ts'
import { hideLinkSigns } from './heading-list.ts'
import { type Context, editorFor } from './satteri-editor.ts'
import type { LiveView, OnRendered } from './site-view.ts'

/** Since 0.10, Sätteri gives a plugin this before it parses the document. */
interface Preview {
  source: string
  fileURL: URL | undefined
}

const LINKS = ['link', 'definition']
/** The nodes that can hold an id. */
const WITH_IDS = [
  'heading',
  'footnoteReference',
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
 * Makes a flat tree of the nodes that we asked for, since Sätteri finds them far faster than we could walk its
 * tree. Only headings keep their children. Otherwise a node inside another would be in the tree twice.
 */
function flatten(
  nodes: TreeNode[],
  context: Context,
): { tree: TreeNode; original(node: TreeNode): TreeNode } {
  const originals = new Map<TreeNode, TreeNode>()
  const children = nodes.map((node) => {
    if (node.type === 'heading') return node
    const { type, url, identifier, value, name, attributes, data, position } = node
    const copy = { type, url, identifier, value, name, attributes, data, position }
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
  function transform(nodes: TreeNode[], context: Context): void {
    const { source, data } = context
    const file = fileOf(context)
    const frontmatter = data.astro?.frontmatter ?? {}
    const { tree, original } = flatten(nodes, context)
    const editor = editorFor(context, original)
    const { headings, findings } = transformDocument(tree, editor, {
      source,
      frontmatter: () => frontmatter,
      locale: localeIn(frontmatter),
      namingFor: site.namingFor,
      options: site.headingOptions,
      page: file ? site.page(file) : undefined,
    })
    if (site.headingOptions.autolink) hideLinkSigns(data.astro, headings)
    data.permaslug = headings
    if (file) onRendered(file, source, findings)
  }

  return (preview) => {
    const file = preview && fileOf(preview)
    const nodes: TreeNode[] = []
    const transformOnce = (context: Context) => site.settled().then(() => transform(nodes, context))
    // Sätteri visits all nodes before it awaits the promise that the first visit returned.
    const visit = (node: TreeNode, context: Context) =>
      nodes.push(node) === 1 ? transformOnce(context) : undefined
    // A page with no wanted node may still need the script for its moved sections.
    const after = (root: TreeNode, context: Context) =>
      nodes.length === 0 ? visit(root, context) : undefined
    const wanted = [...WITH_IDS, ...(site.resolvesLinks ? LINKS : []), ...(preview ? [] : ['paragraph'])]
    if (file) onRendered(file, '', [])
    return {
      name: 'permaslug',
      // Positions cost time, and serve only for `{#id}` and for problems.
      options: { position: site.resolvesLinks || !preview || preview.source.includes('{') },
      ...Object.fromEntries(wanted.map((type) => [type, visit])),
      ...(file && site.resolvesLinks && { after }),
    }
  }
}

/** Matches a heading with a formula, a directive or a tag. A later plugin can change the text of only such a heading. */
const DRAWN_HEADING = /#[ \t].*[$:<]/

/** Makes the plugin that keeps Astro's own ids, for one document's HTML. */
export function satteriHtmlPlugin(site: LiveView): (preview?: Preview) => object {
  return (preview) => {
    const name = 'permaslug:astro-ids'
    const isWanted = !preview || DRAWN_HEADING.test(preview.source)
    if (site.headingOptions.aliases !== 'github' || !isWanted) return { name }
    let aliasesFor: ReturnType<typeof keepAstroIds> | undefined
    const visit = (node: HtmlNode, context: Context) => {
      aliasesFor ??= keepAstroIds(context.data.permaslug ?? [], false)
      const aliases = aliasesFor(node)
      if (aliases.length > 0) context.prependChild(node, aliases)
    }
    return { name, element: { filter: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'], visit } }
  }
}
