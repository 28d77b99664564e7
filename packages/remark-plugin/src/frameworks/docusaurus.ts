// Docusaurus has its own steps for ids and for links to files. They run between its two lists of remark plugins.
import type { PageView, TreeNode } from '@permaslug/core/content'
import { editor } from '../editor.ts'
import { type Framework, headingsIn, propertiesOf, takeScript } from './framework.ts'

/** Its steps always add a table of contents, which has no place in the source, and mark each heading. */
function isAfterItsSteps(tree: TreeNode): boolean {
  return (tree.children ?? []).some(
    ({ type, position, data }) =>
      (type === 'mdxjsEsm' && !position) || (type === 'heading' && data && 'id' in data),
  )
}

/** It takes the punctuation out of an id that a plugin has set, but keeps one that ends the text as it is. */
function protectId(heading: TreeNode): void {
  const properties = propertiesOf(heading)
  // The top heading gets no id on the page, and its text is the title.
  if (heading.depth === 1 || /^[\w-]*$/.test(String(properties.id))) return
  editor.append(heading, { type: 'text', value: ` {#${properties.id}}` })
  delete properties.id
}

/** It minifies the scripts in its HTML, and React would take that for a page that differs from its own. */
function allowMinifiedScript(tree: TreeNode): void {
  const script = takeScript(tree)
  if (!script) return
  const attributes = Object.entries({ ...propertiesOf(script), suppressHydrationWarning: null }).map(
    ([name, value]) => ({ type: 'mdxJsxAttribute', name, value }),
  )
  editor.append(tree, { type: 'mdxJsxFlowElement', name: 'script', attributes, children: script.children })
}

/** Docusaurus decides each page's path, so only the part of a link after the `#` is ours to change. */
function withOwnPaths(page: PageView, hasOurIds: boolean): PageView {
  return {
    ...page,
    resolveLink(written) {
      const resolved = page.resolveLink(written)
      const fragment = /#.*/s.exec(resolved?.url ?? '')?.[0]
      // With a problem, the fragment may be one of another page.
      const url =
        hasOurIds && fragment && !resolved?.problem ? written.replace(/#.*/s, () => fragment) : written
      return { ...resolved, url }
    },
  }
}

export const docusaurus: Framework = {
  prepare: (tree) => () => {
    if (!isAfterItsSteps(tree)) headingsIn(tree).forEach(protectId)
    allowMinifiedScript(tree)
  },
  adapt: (page, tree) => withOwnPaths(page, !isAfterItsSteps(tree)),
  faultIn: (tree) =>
    isAfterItsSteps(tree)
      ? 'Docusaurus has already set its own heading ids, so they stay, and so do the links. Move Permaslug from `remarkPlugins` to `beforeDefaultRemarkPlugins`.'
      : undefined,
}
