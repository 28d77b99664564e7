// A remark plugin that fits a page which was written for GitHub into the site.
import { dirname, matchesGlob, relative, resolve, sep } from 'node:path'
import type { Link, Parent, Root, RootContent } from 'mdast'
import type { VFile } from 'vfile'
import { base, repository } from './address.ts'
import { PAGES, ROOT } from './pages.ts'

/** The pages that Astro makes from no Markdown, by the link that stands for each on GitHub. */
const OWN_PAGES: Record<string, string> = { 'website/README.md#the-playground': 'playground/' }

/** Permaslug resolves the links between pages. A link to any other file leads to the repository, if that is known. */
function relink(link: Link, page: string): RootContent[] {
  if (/^(?:[a-z]+:|[/#])/.test(link.url)) return [link]
  const [path = '', anchor = ''] = link.url.split(/(?=#)/)
  const target = resolve(dirname(page), path)
  const file = relative(ROOT, target).replaceAll(sep, '/')
  if (PAGES.some((pattern) => matchesGlob(file, pattern))) return [link]
  if (OWN_PAGES[file + anchor]) return [{ ...link, url: base + OWN_PAGES[file + anchor] }]
  return repository ? [{ ...link, url: `${repository}/blob/HEAD/${file}${anchor}` }] : link.children
}

function adapt(parent: Parent, page: string): void {
  parent.children = parent.children.flatMap((node) => {
    if ('children' in node) adapt(node, page)
    // A wide table scrolls sideways, which needs the focus on a keyboard.
    if (node.type === 'table') node.data = { hProperties: { tabIndex: 0 } }
    return node.type === 'link' ? relink(node, page) : node
  })
}

export function fromGithub() {
  return (tree: Root, { path }: VFile): void => {
    // Starlight shows the title itself.
    const [first] = tree.children
    if (first?.type === 'heading' && first.depth === 1) tree.children.shift()
    adapt(tree, path)
  }
}
