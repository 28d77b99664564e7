import type { Settings } from '../../config/settings.ts'
import { groupBy } from '../../lists/collections.ts'
import type { LivePage } from '../../read/outline.ts'
import { cleanPath } from '../../urls/paths.ts'
import type { OldPage } from '../old-pages.ts'
import {
  type Edition,
  EditionFolders,
  folderOf,
  languagesWith,
  type Outlines,
  VERSIONS,
} from './edition-folders.ts'
import { compareVersions, isUnreleased } from './folder-names.ts'

type Located = { path: string }

/** The pages of one version in one language. */
export interface Version<Page> {
  edition: Edition
  pages: Page[]
}

/** Says which version and which language each old and each live page belongs to. */
export class Editions {
  readonly versions: EditionFolders
  readonly languages: EditionFolders
  /** The option `versions` says that readers swap one version's folder for another's. */
  readonly hasMenu: boolean
  /** The names of the languages that were there before and still are, or that were added beside the others. */
  readonly #separate: Set<string>

  constructor(oldPages: readonly OldPage[], pages: readonly LivePage[], settings?: Settings) {
    const old: Outlines = new Map(
      oldPages.flatMap(({ path, anchors, removed }) => (removed ? [] : [[cleanPath(path), anchors]])),
    )
    const live: Outlines = new Map(pages.map(({ path, sections }) => [cleanPath(path), sections]))
    this.versions = new EditionFolders(VERSIONS, old, live)
    this.languages = new EditionFolders(languagesWith(settings?.locales), old, live)
    this.hasMenu = settings?.options.versions === true
    // If a language has left its folder, a new language folder may be where it went.
    const { all } = this.languages
    const leftIn = new Set(all.flatMap(({ isLive, parent }) => (isLive ? [] : parent)))
    const hadLanguages = all.some(({ isOld }) => isOld)
    const staying = all.filter(
      ({ isOld, isLive, parent }) => isLive && (isOld || (hadLanguages && !leftIn.has(parent))),
    )
    this.#separate = new Set(staying.map(({ name }) => name))
  }

  /** The name of a page's language folder. It is `''` for a page in none, and for a language that changes its folder. */
  languageOf({ path }: Located): string {
    const name = this.languages.of(path)?.name ?? ''
    return this.#separate.has(name) ? name : ''
  }

  /** The name of a page's version folder, or `''`. */
  versionOf({ path }: Located): string {
    return this.versions.of(path)?.name ?? ''
  }

  /** The same for all pages of one version in one language. */
  keyOf(page: Located): string {
    return `${this.languageOf(page)}/${this.versionOf(page)}`
  }

  /** For each folder that holds versions, and each language: its versions, the oldest first. */
  byVersion<Page extends Located>(pages: readonly Page[]): Map<string, Version<Page>[]> {
    const families = groupBy(pages, (page) => {
      const edition = this.versions.of(page.path)
      return edition && `${edition.parent}\n${this.languageOf(page)}`
    })
    const versionsOf = (own: Page[]) =>
      [...groupBy(own, ({ path }) => this.versions.of(path))]
        .map(([edition, each]) => ({ edition, pages: each }))
        .sort((a, b) => compareVersions(a.edition.name, b.edition.name))
    return new Map([...families].map(([key, own]) => [key, versionsOf(own)]))
  }

  /** The folders of the versions that the site has now, the oldest first, each with a slash at its end. */
  get versionFolders(): string[] {
    const live = groupBy(this.versions.all, ({ isLive, parent }) => (isLive ? parent : undefined))
    return [...live.values()].flatMap((own) =>
      own.length > 1 ? own.map((each) => `${folderOf(each)}/`) : [],
    )
  }
}

/**
 * Where the readers of a dropped version are sent, the best first: the newer versions from the nearest on, and then
 * the older ones. Pages that are unreleased or say `noindex` come after all others.
 */
export function heirsOf(dropped: Edition, versions: readonly Version<LivePage>[]): Version<LivePage>[] {
  const isNewer = ({ edition }: Version<LivePage>) => compareVersions(edition.name, dropped.name) >= 0
  const nearestFirst = [...versions.filter(isNewer), ...versions.filter((each) => !isNewer(each)).reverse()]
  const choices = [false, true].flatMap((isLastChoice) =>
    nearestFirst.map(({ edition, pages }) => {
      const isUnwanted = isUnreleased(edition.name)
      return {
        edition,
        pages: pages.filter(({ isNoindex = false }) => (isUnwanted || isNoindex) === isLastChoice),
      }
    }),
  )
  return choices.filter(({ pages }) => pages.length > 0)
}
