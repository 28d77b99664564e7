// Finds the folders that hold the same pages in another version or another language.

import { remember } from '../../lists/collections.ts'
import { hashesOf } from '../../read/fingerprint.ts'
import type { Section } from '../../read/outline.ts'
import { cleanPath, isUnder } from '../../urls/paths.ts'
import { findAlike } from '../similarity.ts'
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

type Outline = readonly Section[]

const hashesIn = (sections: Outline) => sections.flatMap(({ print }) => hashesOf(print))

/** The sections of each page, by its `cleanPath` or by the rest of that path in a folder. */
export type Outlines = Map<string, Outline>

/** How the editions of one kind are recognised. */
export interface Kind {
  isName(name: string): boolean
  /** Its name makes a folder so likely an edition that its pages are also looked for under other names. */
  isLikely?(name: string): boolean
  /** The user has said that such a folder is an edition. */
  isGiven?(name: string): boolean
  /** Whether two pages of the same name are the same page. */
  isSamePage(a: Outline, b: Outline): boolean
  /** So many pages must two folders have in common. */
  fewestPages: number
}

/** Numbered chapters may have pages of the same names, so the text has to agree too. */
function sharesText(a: Outline, b: Outline): boolean {
  const hashes = new Set(hashesIn(a))
  if (hashes.size === 0) return a.length === b.length && a.every(({ text }, i) => text === b[i]?.text)
  return hashesIn(b).filter((hash) => hashes.has(hash)).length >= hashes.size * EDITION.sharedText
}

export const VERSIONS: Kind = {
  isName: isVersionName,
  isLikely: (name) => /\D/.test(name),
  isSamePage: sharesText,
  fewestPages: 2,
}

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

/** Evenly spread over the items. */
function sampleOf<Item>(items: readonly Item[]): Item[] {
  const size = EDITION.pagesCompared
  return items.filter((_, index) => (index * size) % items.length < size)
}

/** Whether many of a folder's pages are also found by `other`, which takes the rest of a path. */
function isCopied({ pages }: Candidate, other: (name: string) => Outline | undefined, kind: Kind): boolean {
  const names = [...pages.keys()].filter(other)
  const sample = sampleOf(names)
  const same = sample.filter((name) => kind.isSamePage(pages.get(name) ?? [], other(name) ?? []))
  const count = (names.length * same.length) / (sample.length || 1)
  return count >= kind.fewestPages && count >= pages.size * EDITION.sharedPages
}

/** Whether many of a folder's pages are among the `others` under any name, as after a release that reordered them all. */
function isRearranged({ pages }: Candidate, others: readonly Outline[], kind: Kind): boolean {
  const sample = sampleOf([...pages.values()])
  const alike = findAlike(sample, others, hashesIn)
  const same = sample.filter((page) => alike.get(page)?.some((other) => kind.isSamePage(page, other)))
  const enough = Math.min(sample.length * EDITION.sharedPages, EDITION.enoughPages)
  return same.length >= Math.max(kind.fewestPages, enough)
}

/** The editions among the folders of one parent, the oldest first. */
function editionsAmong(candidates: Candidate[], old: Outlines, live: Outlines, kind: Kind): Edition[] {
  const folders = candidates.sort((a, b) => compareVersions(a.name, b.name))
  const largest = folders.reduce((a, b) => (b.pages.size > a.pages.size ? b : a))
  const { parent } = largest
  const found = new Set(folders.filter(({ name }) => kind.isGiven?.(name)))
  const holder: Edition = { parent, name: '', isOld: false, isLive: false }
  const sides = [
    ['isOld', old],
    ['isLive', live],
  ] as const
  const siblingsOf = (folder: Candidate) =>
    [...new Set([folders[folders.indexOf(folder) - 1] ?? folders[1] ?? largest, largest])].filter(
      (each) => each !== folder,
    )
  const addWithHolder = (folder: Candidate, side: 'isOld' | 'isLive') => {
    found.add(folder)
    holder[side] = true
  }

  for (const folder of folders) {
    for (const other of siblingsOf(folder)) {
      const [small, large] = folder.pages.size <= other.pages.size ? [folder, other] : [other, folder]
      if (isCopied(small, (name) => large.pages.get(name), kind)) found.add(folder).add(other)
    }
    for (const [side, pages] of sides)
      if (isCopied(folder, (name) => pages.get(parent + name), kind)) addWithHolder(folder, side)
  }
  // A search by text reads every fingerprint, so it is left for the folders that their page names did not settle.
  const isInParent = (path: string) =>
    isUnder(parent, path) && !folders.some((each) => isUnder(folderOf(each), path))
  for (const folder of folders.filter(
    ({ name, pages }) => kind.isLikely?.(name) && pages.size >= kind.fewestPages,
  )) {
    for (const other of found.has(folder) ? [] : siblingsOf(folder))
      if (isRearranged(folder, [...other.pages.values()], kind)) found.add(folder).add(other)
    const hasHolder = holder.isOld || holder.isLive
    for (const [side, pages] of hasHolder && found.has(folder) ? [] : sides) {
      const inParent = [...pages].flatMap(([path, sections]) => (isInParent(path) ? [sections] : []))
      if (isRearranged(folder, inParent, kind)) addWithHolder(folder, side)
    }
  }
  const editions = folders.filter((each) => found.has(each)).map(({ pages, ...edition }) => edition)
  return [...editions, ...(holder.isOld || holder.isLive ? [holder] : [])].sort((a, b) =>
    compareVersions(a.name, b.name),
  )
}

/** The editions of one kind, in the lock and on the site together. */
export class EditionFolders {
  readonly all: Edition[] = []
  /** By the path of each edition's folder. */
  readonly #byFolder = new Map<string, Edition>()

  constructor(kind: Kind, old: Outlines, live: Outlines) {
    for (const [parent, byName] of findCandidates(kind, old, live)) {
      for (const edition of editionsAmong([...byName.values()], old, live, kind)) {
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
