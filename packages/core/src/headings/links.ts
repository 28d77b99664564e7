import { decodeUrlPart, encodeUrlPart } from '../text/url.ts'
import { idFinder, readingsOf } from './find-id.ts'
import { githubLookup } from './github.ts'
import { escapeHtml } from './html.ts'
import type { Finding, Heading } from './ids.ts'
import type { Outline } from './outline.ts'
import type { PageView, ResolvedLink } from './site-view.ts'
import { isJsx, type TreeEditor, type TreeNode } from './tree.ts'

/** With no site, only a link to a heading's GitHub anchor on the same page can be resolved. */
export function createResolver(
  outline: Outline,
  headings: readonly Heading[],
  reserved: readonly string[],
  page: PageView | undefined,
): (url: string) => ResolvedLink {
  const findId = idFinder({ sources: outline.headings, headings, anchors: outline.anchors, reserved })
  let findOnGithub: ReturnType<typeof githubLookup> | undefined
  return (url) => {
    if (url.length < 2 || !url.startsWith('#')) return page?.resolveLink(url) ?? { url }
    // The tree knows ids that the site does not: those that other plugins added.
    const hash = url.slice(1)
    const id = findId(hash)
    if (id !== undefined) return { url: readingsOf(hash).includes(id) ? url : `#${encodeUrlPart(id)}` }
    const resolved = page?.resolveLink(url)
    if (resolved) return resolved
    findOnGithub ??= githubLookup(outline.headings)
    const heading = headings[findOnGithub(decodeUrlPart(hash)) ?? -1]
    return { url: heading ? `#${encodeUrlPart(heading.id)}` : url }
  }
}

/** Points each link where `resolve` says, and gives the problems that it found. */
export function rewriteLinks(
  editor: TreeEditor,
  links: Outline['links'],
  resolve: (url: string) => ResolvedLink,
): Finding[] {
  const findings: Finding[] = []
  const rewritten = new Map<TreeNode, { html: string; done: number }>()
  for (const { node, attribute, url: written, line, column } of links) {
    const { url, problem } = resolve(written)
    if (problem) findings.push({ ...problem, line, column })
    if (url === written) continue
    if (attribute) {
      const { html, done } = rewritten.get(node) ?? { html: '', done: 0 }
      const before = node.value?.slice(done, attribute.start)
      rewritten.set(node, { html: `${html}${before}"${escapeHtml(url)}"`, done: attribute.end })
    } else if (isJsx(node)) editor.setAttribute(node, 'href', url)
    else editor.set(node, 'url', url)
  }
  for (const [node, { html, done }] of rewritten) editor.set(node, 'value', html + node.value?.slice(done))
  return findings
}
