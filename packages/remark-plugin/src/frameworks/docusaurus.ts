// Docusaurus has its own steps for ids and for links to files. They run between its two lists of remark plugins.
import type { PageView, TreeNode } from '@permaslug/core/content'
import { editor } from '../editor.ts'
import { type Framework, headingsIn, propertiesOf, takeScript } from './framework.ts'

/** Whether Docusaurus has run its own steps. They mark each heading and add a table of contents with no position. */
function hasDocusaurusRun(tree: TreeNode): boolean {
  return (tree.children ?? []).some(
    ({ type, position, data }) =>
      (type === 'mdxjsEsm' && !position) || (type === 'heading' && data && 'id' in data),
  )
}

/** Docusaurus strips punctuation from an id that a plugin sets, but keeps an `{#id}` at the end of the text. */
function protectId(heading: TreeNode): void {
  const properties = propertiesOf(heading)
  // The top heading gets no id on the page, and its text is the title.
  if (heading.depth === 1 || /^[\w-]*$/.test(String(properties.id))) return
  editor.append(heading, { type: 'text', value: ` {#${properties.id}}` })
  delete properties.id
}

/** Docusaurus minifies scripts in its HTML, which React would report as a hydration mismatch. */
function allowMinifiedScript(tree: TreeNode): void {
  const script = takeScript(tree)
  if (!script) return
  const attributes = Object.entries({ ...propertiesOf(script), suppressHydrationWarning: null }).map(
    ([name, value]) => ({ type: 'mdxJsxAttribute', name, value }),
  )
  editor.append(tree, { type: 'mdxJsxFlowElement', name: 'script', attributes, children: script.children })
}

/** Docusaurus decides each page's path, so we change only the part of a link after the `#`. */
function withUnchangedPaths(page: PageView, hasOurIds: boolean): PageView {
  return {
    ...page,
    resolveLink(written) {
      const resolved = page.resolveLink(written)
      const fragment = /#.*/s.exec(resolved?.url ?? '')?.[0]
      // If the link has a problem, the fragment may belong to another page.
      const url =
        hasOurIds && fragment && !resolved?.problem ? written.replace(/#.*/s, () => fragment) : written
      return { ...resolved, url }
    },
  }
}

export const docusaurus: Framework = {
  prepare: (tree) => () => {
    if (!hasDocusaurusRun(tree)) headingsIn(tree).forEach(protectId)
    allowMinifiedScript(tree)
  },
  adapt: (page, tree) => withUnchangedPaths(page, !hasDocusaurusRun(tree)),
  setUpWarning: (tree) =>
    hasDocusaurusRun(tree)
      ? 'Docusaurus has already set its own heading ids, so they stay, and so do the links. Move Permaslug from `remarkPlugins` to `beforeDefaultRemarkPlugins`.'
      : undefined,
}
