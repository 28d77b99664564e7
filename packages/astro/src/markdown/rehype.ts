import type { Heading } from '@permaslug/core/content'
import { isMdx } from '@permaslug/site/host'
import { type HtmlNode, keepAstroIds } from './astro-ids.ts'
import { jsxComment } from './jsx-comment.ts'
import type { LiveView } from './site-view.ts'

type Transformer = (tree: HtmlNode, file: { path?: string; data: { headings?: Heading[] } }) => void

function headingsIn(node: HtmlNode): HtmlNode[] {
  return /^h[1-6]$/.test(node.tagName ?? '') ? [node] : (node.children?.flatMap(headingsIn) ?? [])
}

/** Runs after the site's own plugins. It keeps the ids that Astro would give, and marks the file's HTML. */
export function rehypePlugin(site: LiveView, trimsDash: boolean): () => Transformer {
  return function permaslug() {
    return (tree, { path, data }) => {
      if (site.headingOptions.aliases === 'github') {
        const aliasesFor = keepAstroIds(data.headings ?? [], trimsDash)
        for (const heading of headingsIn(tree)) heading.children?.unshift(...aliasesFor(heading))
      }
      const marks = path && site.marksAround?.(path)
      if (!marks) return
      const comment = (value: string) => (isMdx(path) ? jsxComment(value) : { type: 'comment', value })
      tree.children = [comment(marks[0]), ...(tree.children ?? []), comment(marks[1])] as HtmlNode[]
    }
  }
}
