import { isTag, type ParentNode } from 'domhandler'
import { detach } from '../../files/detach.ts'
import { namesFile, splitUrl } from '../../urls/paths.ts'
import { isNoContent } from './markup.ts'

const URL_ATTRIBUTES = new Map([
  ['a', ['href']],
  ['img', ['src', 'srcset']],
  ['source', ['src', 'srcset']],
  ['video', ['src', 'poster']],
  ['audio', ['src']],
  ['track', ['src']],
  ['embed', ['src']],
  ['iframe', ['src']],
  ['object', ['data']],
])

/** The URLs, as written, of the downloads and pictures that a page's content links to or shows. */
export function findFileLinks(roots: readonly ParentNode[]): string[] {
  const links = new Set<string>()
  const visit = (parent: ParentNode): void => {
    for (const node of parent.children) {
      if (!isTag(node)) continue
      for (const name of URL_ATTRIBUTES.get(node.name) ?? []) {
        const value = node.attribs[name]?.trim() ?? ''
        for (const url of name === 'srcset' ? value.split(/[\s,]+/) : [value])
          if (url.includes('.') && namesFile(splitUrl(url).path)) links.add(url)
      }
      if (node.children.length > 0 && !isNoContent(node)) visit(node)
    }
  }
  for (const root of roots) visit(root)
  return [...links].map(detach)
}
