import type { Heading } from '@permaslug/core/content'
import { type HtmlNode, keepAstroIds } from './astro-ids.ts'
import type { LiveView } from './site-view.ts'

type Transformer = (tree: HtmlNode, file: { data: { headings?: Heading[] } }) => void

function headingsIn(node: HtmlNode): HtmlNode[] {
  return /^h[1-6]$/.test(node.tagName ?? '') ? [node] : (node.children?.flatMap(headingsIn) ?? [])
}

/** Runs after the user's plugins, and keeps the ids that Astro would give. */
export function rehypePlugin(site: LiveView, trimsDash: boolean): () => Transformer {
  return function permaslug() {
    return (tree, { data }) => {
      if (site.headingOptions.aliases !== 'github') return
      const aliasesFor = keepAstroIds(data.headings ?? [], trimsDash)
      for (const heading of headingsIn(tree)) heading.children?.unshift(...aliasesFor(heading))
    }
  }
}
