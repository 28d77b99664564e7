import type { NamingFor } from '../naming/slug-rule.ts'
import { addMovedAnchors, decorateHeading } from './decorate.ts'
import { assignIds, type Finding, type Heading, type IdHistory } from './ids.ts'
import { reportKanji } from './kanji.ts'
import { createResolver, rewriteLinks } from './links.ts'
import type { HeadingOptions } from './options.ts'
import { type DocumentSource, type HeadingSource, readOutline } from './outline.ts'
import type { PageView } from './site-view.ts'
import type { TreeEditor, TreeNode } from './tree.ts'

export interface TransformSettings extends DocumentSource {
  namingFor: NamingFor
  options: HeadingOptions
  /** The locale from the front matter. If there is none, the locale of the page's folder is used. */
  locale: string | undefined
  page?: PageView | undefined
}

/**
 * Gives each heading the id that the site assigned, since other pages link to it. Other plugins may have changed the
 * headings since the site read the file, so headings are paired by text, and the rest by order only if the count is the
 * same.
 */
function historyFrom(page: PageView, sources: readonly HeadingSource[]): (IdHistory | undefined)[] {
  const toHistory = (heading: Heading | undefined): IdHistory | undefined =>
    // Where an earlier plugin has set another id, the site's stays as an alias.
    heading && { id: heading.id, keep: 'always', former: [heading.id, ...heading.aliases] }
  const byText = new Map<string, Heading[]>()
  for (const heading of page.headings.toReversed()) {
    const group = byText.get(heading.text) ?? []
    byText.set(heading.text, group)
    group.push(heading)
  }
  const paired = sources.map(({ text }) => byText.get(text)?.pop())
  if (sources.length !== page.headings.length) return paired.map(toHistory)
  const used = new Set(paired)
  const rest = page.headings.filter((heading) => !used.has(heading)).reverse()
  return paired.map((heading) => toHistory(heading ?? rest.pop()))
}

/** Everything that a Markdown plugin does to a document: ids, aliases, heading links and link targets. */
export function transformDocument(
  tree: TreeNode,
  editor: TreeEditor,
  settings: TransformSettings,
): { headings: Heading[]; findings: Finding[] } {
  const { options, page } = settings
  const outline = readOutline(tree, settings)
  const naming = settings.namingFor(settings.locale ?? page?.locale)
  const { headings, findings } = assignIds(outline.headings, outline.anchors, {
    naming,
    options,
    history: page && historyFrom(page, outline.headings),
    retired: page?.movedAnchors.map(([id]) => id),
  })
  // A loaded site reports this once for all of its pages.
  if (naming.misreadsKanji && !page?.headings.length) findings.push(...reportKanji(outline.headings))

  const resolve = createResolver(outline, headings, options.reserved ?? [], page)
  const linkFindings = rewriteLinks(editor, outline.links, resolve)
  for (const [index, source] of outline.headings.entries()) {
    decorateHeading(editor, source, headings[index] as Heading, options)
  }
  if (page?.movedAnchors.length) addMovedAnchors(editor, tree, page.movedAnchors)
  return { headings, findings: [...findings, ...linkFindings] }
}
