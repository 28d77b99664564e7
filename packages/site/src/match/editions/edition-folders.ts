// Finds the folders that hold the same pages in another version or another language.
import { remember } from '../../lists/collections.ts'
import { hashesOf } from '../../read/fingerprint.ts'
import type { Section } from '../../read/outline.ts'
import { cleanPath } from '../../urls/paths.ts'
import { EDITION } from '../thresholds.ts'
import { compareVersions, isLanguageName, isVersionName } from './folder-names.ts'

/** One version or one language of a site. */
export interface Edition {
  /** The path of the folder that holds it and its siblings, with no slash at the end. */
  parent: string
  /** Its folder's name, or `''` if its pages stand in the parent itself. */
  name: string
  /** Whether the lock has pages in it. */
  isOld: boolean
  /** Whether the site has pages in it now. */
  isLive: boolean
}

/** The sections of each page, by its `cleanPath` or by the rest of that path in a folder. */
export type Outlines = Map<string, readonly Section[]>

/** How the editions of one kind are recognised. */
export interface Kind {
  isName(name: string): boolean
  /** The user has said that such a folder is an edition. */
  isGiven?(name: string): boolean
  /** Whether two pages of the same name are the same page. */
  isSamePage(a: readonly Section[], b: readonly Section[]): boolean
  /** So many pages must two folders have in common. */
  fewestPages: number
}

/** Numbered chapters may have pages of the same names, so the text has to agree too. */
function sharesText(a: readonly Section[], b: readonly Section[]): boolean {
  const hashes = new Set(a.flatMap(({ print }) => hashesOf(print)))
  if (hashes.size === 0) return a.length === b.length && a.every(({ text }, i) => text === b[i]?.text)
  return (
    b.flatMap(({ print }) => hashesOf(print)).filter((hash) => hashes.has(hash)).length >=
    hashes.size * EDITION.sharedText
  )
}

export const VERSIONS: Kind = { isName: isVersionName, isSamePage: sharesText, fewestPages: 2 }

/** `given` has the folders of the option `locales`. */
export function languagesWith(given: ReadonlyMap<string, unknown> = new Map()): Kind {
  const isGiven = (name: string) => given.has(name)
  // With no text to compare, one page more must agree than for versions.
  return {
    isName: (name) => isGiven(name) || isLanguageName(name),
    isGiven,
    isSamePage: () => true,
    fewestPages: 3,
  }
}

interface Candidate extends Edition {
  pages: Outlines
}

/** Whether many of a folder's pages are also found by `other`, which takes the rest of a path. */
function isCopied(
  { pages }: Candidate,
  other: (name: string) => readonly Section[] | undefined,
  kind: Kind,
): boolean {
  const names = [...pages.keys()].filter(other)
  const step = Math.ceil(names.length / EDITION.pagesCompared)
  const sample = names.filter((_, index) => index % step === 0)
  const same = sample.filter((name) => kind.isSamePage(pages.get(name) ?? [], other(name) ?? []))
  const count = (names.length * same.length) / (sample.length || 1)
  return count >= kind.fewestPages && count >= pages.size * EDITION.sharedPages
}

/** The editions of one kind, in the lock and on the site together. */
export class EditionFolders {
  readonly all: Edition[] = []
  /** By the path of each edition's folder. */
  readonly #byFolder = new Map<string, Edition>()

  constructor(kind: Kind, old: Outlines, live: Outlines) {
    for (const [parent, byName] of findCandidates(kind, old, live)) {
      const folders = [...byName.values()].sort((a, b) => compareVersions(a.name, b.name))
      const largest = folders.reduce((a, b) => (b.pages.size > a.pages.size ? b : a))
      const found = new Set(folders.filter(({ name }) => kind.isGiven?.(name)))
      const holder: Edition = { parent, name: '', isOld: false, isLive: false }
      for (const [index, folder] of folders.entries()) {
        for (const other of new Set([folders[index - 1] ?? largest, largest])) {
          const [small, large] = folder.pages.size <= other.pages.size ? [folder, other] : [other, folder]
          if (other !== folder && isCopied(small, (name) => large.pages.get(name), kind))
            found.add(folder).add(other)
        }
        const [wasInParent, isInParent] = [old, live].map((pages) =>
          isCopied(folder, (name) => pages.get(parent + name), kind),
        )
        if (wasInParent || isInParent) found.add(folder)
        holder.isOld ||= wasInParent === true
        holder.isLive ||= isInParent === true
      }
      const editions = folders.filter((each) => found.has(each)).map(({ pages, ...edition }) => edition)
      if (holder.isOld || holder.isLive) editions.push(holder)
      for (const edition of editions.sort((a, b) => compareVersions(a.name, b.name))) {
        this.all.push(edition)
        // A named folder stays what it is, even if it also holds editions of its own.
        if (edition.name !== '' || !this.#byFolder.has(parent)) this.#byFolder.set(folderOf(edition), edition)
      }
    }
  }

  /** The edition of the innermost folder that a path is in. */
  of(path: string): Edition | undefined {
    if (this.all.length === 0) return undefined
    for (let folder = cleanPath(path); ; folder = folder.slice(0, folder.lastIndexOf('/'))) {
      const edition = this.#byFolder.get(folder)
      if (edition || folder === '') return edition
    }
  }
}

export const folderOf = ({ parent, name }: Edition): string => (name === '' ? parent : `${parent}/${name}`)

/** The folders whose names suit the kind, by their parents and then by their names. */
function findCandidates(kind: Kind, old: Outlines, live: Outlines): Map<string, Map<string, Candidate>> {
  const candidates = new Map<string, Map<string, Candidate>>()
  const suits = new Map<string, boolean>()
  for (const side of [old, live]) {
    for (const [path, sections] of side) {
      let parent = ''
      for (const name of path.split('/').slice(1)) {
        if (remember(suits, name, () => kind.isName(name))) {
          const siblings = remember(candidates, parent, () => new Map<string, Candidate>())
          const folder = remember(siblings, name, () => ({
            parent,
            name,
            isOld: false,
            isLive: false,
            pages: new Map(),
          }))
          folder.pages.set(path.slice(parent.length + name.length + 1), sections)
          folder[side === old ? 'isOld' : 'isLive'] = true
        }
        parent += `/${name}`
      }
    }
  }
  return candidates
}
