import { fileURLToPath } from 'node:url'
import {
  type Frontmatter,
  localeIn,
  type SiteView,
  type TreeEditor,
  type TreeNode,
  transformDocument,
} from '@permaslug/core/content'
import type { OnRendered } from './attach.ts'
import { hideLinkSigns } from './heading-list.ts'

/** What we use of the context that Sätteri gives a plugin. */
interface Context {
  source: string
  fileURL: URL | undefined
  data: { astro?: { frontmatter: Frontmatter } }
  setField(node: TreeNode, key: string, value: unknown): void
  setAttribute(node: TreeNode, name: string, value: string): void
  removeNode(node: TreeNode): void
  prependChild(node: TreeNode, children: TreeNode[]): void
  appendChild(node: TreeNode, child: TreeNode): void
}

function editorFor(context: Context): TreeEditor {
  const removed = new Set<TreeNode>()
  return {
    set: (node, key, value) => context.setField(node, key, value),
    setAttribute: (element, name, value) => context.setAttribute(element, name, value),
    remove(_, child) {
      removed.add(child)
      context.removeNode(child)
    },
    prepend: (parent, children) => context.prependChild(parent, children),
    append: (parent, child) => context.appendChild(parent, child),
    wrapChildren(parent, wrapper) {
      const children = (parent.children ?? []).filter((child) => !removed.has(child))
      context.setField(parent, 'children', [{ ...wrapper, children }])
    },
  }
}

export function satteriPlugin(site: SiteView, onRendered: OnRendered): object {
  return {
    name: 'permaslug',
    options: { position: true },
    before(root: TreeNode, context: Context) {
      const { source, fileURL, data } = context
      const file = fileURL?.protocol === 'file:' ? fileURLToPath(fileURL) : undefined
      const frontmatter = data.astro?.frontmatter ?? {}
      const { headings, findings } = transformDocument(root, editorFor(context), {
        source,
        frontmatter: () => frontmatter,
        locale: localeIn(frontmatter),
        namingFor: site.namingFor,
        options: site.headingOptions,
        page: file ? site.page(file) : undefined,
      })
      if (site.headingOptions.autolink) hideLinkSigns(data.astro, headings)
      if (file) onRendered(file, source, findings)
    },
  }
}
