import { githubAnchors, indexKind, type Naming, nameRoute } from '@permaslug/core/content'
import { github, sindresorhus } from '@permaslug/core/presets'
import type { Settings } from '../config/settings.ts'
import { isDraft, type Page } from '../read/markdown/page.ts'
import { routePath } from '../urls/paths.ts'
import type { Lock, LockedPage } from './format.ts'

export const SEED_RULES = ['github', 'sindresorhus', 'verbatim'] as const
export type SeedRule = (typeof SEED_RULES)[number]

function sindresorhusAnchors(headings: Page['headings']): string[] {
  const counts = new Map<string, number>()
  return headings.map(({ rawText }) => {
    const id = sindresorhus(rawText)
    const count = counts.get(id) ?? 0
    counts.set(id, count + 1)
    return id === '' || count === 0 ? id : `${id}-${count}`
  })
}

const RULES: Record<
  SeedRule,
  { segment(name: string): string; anchors(headings: Page['headings']): string[] }
> = {
  github: { segment: github, anchors: githubAnchors },
  sindresorhus: { segment: sindresorhus, anchors: sindresorhusAnchors },
  verbatim: { segment: (name) => name.replace(/[%?#]/g, encodeURIComponent), anchors: githubAnchors },
}

function seedPage(page: Page, rule: SeedRule, settings: Settings): LockedPage[] {
  const { segment, anchors } = RULES[rule]
  let isNamed = true
  const slug = (name: string) => {
    isNamed &&= segment(name) !== ''
    return segment(name)
  }
  const naming: Naming = { slug, separator: '-', maxLength: Infinity }
  const isIndex = indexKind(page.inFolder, {}) === 'index'
  const route = nameRoute(page.inFolder, isIndex, page.frontmatter, {
    namingFor: () => naming,
    locales: new Map(),
  })
  // If the old rule gave the file an empty name, the page had no URL of its own.
  if (route.fault || !(isNamed || page.frontmatter.slug)) return []
  const ids = ['', ...anchors(page.headings).map((id, index) => page.headings[index]?.explicitId ?? id)]
  const path = routePath(page.folder.base, route.slug, settings.trailingSlash)
  return [
    {
      path,
      file: page.key,
      anchors: page.sections.map((section, index) => ({ ...section, id: ids[index] ?? '' })),
    },
  ]
}

/** The lock that the site would have if it had been published under another tool's rule. */
export function seedLock(pages: readonly Page[], rule: SeedRule, settings: Settings): Lock {
  return { pages: pages.flatMap((page) => (isDraft(page) ? [] : seedPage(page, rule, settings))) }
}
