import {
  compileSlugRule,
  indexKind,
  messageOf,
  nameRoute,
  type RouteName,
  type RouteRules,
} from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { remember } from '../lists/collections.ts'
import { isNoindex, type Page } from '../read/markdown/page.ts'
import type { LivePage } from '../read/outline.ts'
import { collisionKey, routePath } from '../urls/paths.ts'
import { applyPermalink } from './permalink.ts'
import { findOriginals } from './translations.ts'

/** A page with the path that its name gives it, before collisions and the lock have their say. */
export interface NamedPage extends RouteName, LivePage {
  page: Page
  collisionKey: string
  /** The page stands for its folder. */
  isIndex: boolean
  /** The page that it translates, if it must have the same slug. */
  original: Page | undefined
}

// A page is only ever named under one set of settings, so these caches need no other key.
const kinds = new WeakMap<Page, 'index' | 'readme' | 'other'>()
const namedPages = new WeakMap<Page, NamedPage>()

let githubRules: RouteRules | undefined

/** The rules by which a framework names a file that does not use our loader. */
export function frameworkRules(): RouteRules {
  githubRules ??= { namingFor: compileSlugRule('github'), locales: new Map() }
  return githubRules
}

function rulesFor({ absolute }: Page, settings: Settings): RouteRules {
  return settings.host.isNamedByHost?.(absolute) ? frameworkRules() : settings
}

function nameOf(page: Page, isIndex: boolean, settings: Settings): RouteName {
  try {
    return nameRoute(page.inFolder, isIndex, page.frontmatter, rulesFor(page, settings), page.folder.locale)
  } catch (cause) {
    const fault = `The \`slug\` option cannot name this file: ${messageOf(cause)}`
    return { slug: '', locale: undefined, order: undefined, date: undefined, isLiteral: false, fault }
  }
}

/** The slug of a translation: its language's folder, and then its name as the original's language spells it. */
function slugAfter(original: Page, page: Page, isIndex: boolean, settings: Settings): string {
  const { slug } = nameOf(
    { ...original, frontmatter: { lang: original.frontmatter.lang } },
    isIndex,
    settings,
  )
  const rest = slug.split('/').slice(settings.host.translations?.main ? 1 : 0)
  return [page.inFolder.split('/')[0], ...rest].filter(Boolean).join('/')
}

function withPermalink(name: RouteName, page: Page, isIndex: boolean, settings: Settings): RouteName {
  const { folder, file, frontmatter } = page
  const { permalink } = folder
  if (permalink === undefined || name.fault) return name
  const { slug, locale, order, date } = name
  const { slug: ofFile } = nameOf({ ...page, frontmatter: {} }, isIndex, settings)
  const parts = {
    route: { slug, file, locale, order, date, frontmatter },
    dir: ofFile.slice(0, Math.max(ofFile.lastIndexOf('/'), 0)),
    naming: rulesFor(page, settings).namingFor(locale),
  }
  return { ...name, ...applyPermalink(permalink, parts) }
}

export function namePages(pages: readonly Page[], settings: Settings): NamedPage[] {
  const kindOf = (page: Page) => remember(kinds, page, () => indexKind(page.inFolder, settings) ?? 'other')
  const folderOf = ({ key }: Page) => key.slice(0, key.lastIndexOf('/') + 1)
  const indexed = new Set(pages.filter((page) => kindOf(page) === 'index').map(folderOf))

  const originals = settings.host.translations && findOriginals(pages, settings.host.translations)

  return pages.map((page) => {
    const kind = kindOf(page)
    const isIndex =
      kind === 'index' ||
      (kind === 'readme' && !indexed.has(folderOf(page)) && rulesFor(page, settings) === settings)
    const original = originals && rulesFor(page, settings) === settings ? originals.get(page) : undefined
    const known = namedPages.get(page)
    if (known?.isIndex === isIndex && known.original === original) return known
    const own = nameOf(page, isIndex, settings)
    if (original && !page.frontmatter.slug) own.slug = slugAfter(original, page, isIndex, settings)
    const name = withPermalink(own, page, isIndex, settings)
    const path = routePath(page.folder.base, name.slug, settings.trailingSlash)
    const { key: file, sections, claims, readTexts } = page
    const named = {
      ...name,
      page,
      path,
      file,
      sections,
      claims,
      readTexts,
      collisionKey: collisionKey(path),
      isIndex,
      isNoindex: isNoindex(page),
      original,
    }
    namedPages.set(page, named)
    return named
  })
}
