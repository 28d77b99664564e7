import { posix } from 'node:path'
import { encodeUrlPart } from '@permaslug/core/content'
import { groupBy } from '../../lists/collections.ts'
import type { Rule } from '../../problems/problems.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import { cleanPath, isUnder, joinAnchor, splitUrl } from '../../urls/paths.ts'
import { guessAmong, MOST_CANDIDATES, NameGuesser } from '../links/near.ts'
import { scriptStartOf } from '../script-anchors.ts'
import type { Address } from './addresses.ts'
import { percentDecode } from './server.ts'
import type { BuiltView, Fault } from './visit.ts'

/** What is wrong with a link, whichever page it is on and however it is written there. */
export interface Finding {
  rule: Rule
  /** The reader gets near enough, or we cannot know. */
  isMild: boolean
  /** The rest of a sentence that starts with the link. */
  fault: string
  remedy?: string
  /** What was most likely meant. A missing part stays as it is written. */
  near?: { path?: string; fragment?: string } | undefined
  /** No other candidate than `near` is near. */
  isClear?: boolean
  /** What other links may have in common with it. */
  cause?: string | undefined
  /** Set for an anchor that only a script could give meaning to. */
  scriptStart?: string
}

type Nearness = Pick<Finding, 'near' | 'isClear'>

/** Each search for a slip compares up to `MOST_CANDIDATES` names, which a million dead URLs would make far too slow. */
const MOST_SLIP_SEARCHES = 5000

const shown = ({ path }: Address) => `\`${percentDecode(path)}\``

/** Puts faults into words, and finds what was meant. */
export class Explainer {
  readonly #view: BuiltView
  readonly #files: readonly BuiltFile[]
  #slipSearches = 0
  #paths: { guesser: NameGuesser; files: Map<string, BuiltFile>; folded: Map<string, string[]> } | undefined

  constructor(view: BuiltView, files: readonly BuiltFile[]) {
    this.#view = view
    this.#files = files
  }

  explain(start: Address, { kind, at, file }: Fault): Finding {
    const isDirect = at.path === start.path
    const broken = (fault: string, more?: Partial<Finding>): Finding => ({
      rule: 'missing-page',
      isMild: false,
      fault,
      ...more,
    })
    switch (kind) {
      case 'loop':
        return { ...broken('is redirected in a loop'), remedy: 'Correct the redirects.' }
      case 'invalid':
        return { ...broken('is redirected to something that is no URL'), remedy: 'Correct the redirect.' }
      case 'fallback':
        return broken('leads to no file, so a catch-all rewrite answers with a page', this.#nearPath(at.path))
      case 'missing': {
        const folder = this.#view.server.missingFolderOf(percentDecode(at.path))
        const cause = folder && `the output has no folder \`${folder}\``
        return isDirect
          ? broken('leads to no page or file', { ...this.#nearPath(at.path), cause })
          : broken(`is redirected to ${shown(at)}, where there is no page or file`, { cause })
      }
      case 'unfollowed':
        return {
          rule: 'unchecked-link',
          isMild: true,
          fault: 'leads through a symbolic link out of the folder or in a loop, so it was not checked',
          remedy: 'Copy the file into the folder, or list it in `ignoreLinks`.',
        }
      case 'outside':
        return this.#outside(at, isDirect)
      case 'dropped-anchor':
        return {
          rule: 'missing-anchor',
          isMild: true,
          fault: 'goes through a `meta refresh`, which drops the anchor',
          near: { path: at.path },
        }
      case 'no-anchor':
        return this.#noAnchor(at, file as BuiltFile, isDirect)
    }
  }

  /** For a link that works here. Some hosts answer 404, and on the others a page's relative links go astray. */
  explainDoubledSlash({ path, query }: Address): Finding | undefined {
    if (!path.includes('//') || this.#view.server.answer(path, query, { rules: true }).kind !== 'file')
      return undefined
    const fault = 'has a doubled slash, which not every host accepts'
    const near = { path: path.replace(/\/{2,}/g, '/') }
    return { rule: 'doubled-slash', isMild: true, fault, near, cause: 'each has a doubled slash' }
  }

  /** `meant` is where a link such as `//docs/a` would lead with one slash. */
  explainHostless(meant: Address): Finding | undefined {
    if (!this.#view.server.fileAt(percentDecode(meant.path))) return undefined
    const fault = 'starts with two slashes, so a browser takes its first part for a host'
    const near = { path: meant.path }
    return { rule: 'missing-page', isMild: false, fault, near, cause: 'each starts with two slashes' }
  }

  #noAnchor(at: Address, file: BuiltFile, isDirect: boolean): Finding {
    const ids = this.#view.landingOf(file)?.ids ?? new Set()
    const fragment = percentDecode(at.fragment)
    const way = isDirect ? 'names' : `is redirected to ${shown(at)}, and names`
    const fault = `${way} no heading or anchor on that page`
    const scriptStart = scriptStartOf(fragment, ids)
    if (scriptStart !== undefined)
      return {
        rule: 'script-anchor',
        isMild: true,
        fault: `${fault}, so only a script can give it meaning`,
        scriptStart,
      }
    const maySearch = ids.size <= MOST_CANDIDATES && this.#slipSearches++ < MOST_SLIP_SEARCHES
    const guess = maySearch ? guessAmong(fragment, [...ids].filter(Boolean)) : undefined
    return {
      rule: 'missing-anchor',
      isMild: false,
      fault,
      ...(guess && { near: { fragment: guess.name }, isClear: guess.isClear }),
      cause: `they all name anchors on ${shown(at)}`,
    }
  }

  /** A link outside the base is an error only if the same path exists below the base. Another site may serve the rest. */
  #outside(at: Address, isDirect: boolean): Finding {
    const { server } = this.#view
    const fault = `${isDirect ? 'is' : `is redirected to ${shown(at)}, which is`} outside the base \`${server.base}\``
    const cause = 'they are all outside the base'
    if (at.path !== '/' && server.fileAt(server.base + percentDecode(at.path))) {
      const near = isDirect ? { path: encodeUrlPart(server.base) + at.path } : undefined
      return { rule: 'missing-page', isMild: false, fault, near, cause }
    }
    const remedy = 'If another site serves it, list it in `ignoreLinks`.'
    return { rule: 'unchecked-link', isMild: true, fault: `${fault}, so it was not checked`, remedy, cause }
  }

  #nearPath(path: string): Nearness {
    const { server } = this.#view
    if (!this.#paths) {
      const files = new Map(this.#files.map((file) => [cleanPath(server.pathOf(file)) || '/', file]))
      const folded = groupBy(files.keys(), (each) => each.toLowerCase())
      this.#paths = { guesser: new NameGuesser(files.keys()), files, folded }
    }
    const { guesser, files, folded } = this.#paths
    // A link to a page's source is meant for the page.
    const wanted = cleanPath(path.replace(/\.(?:mdx?|rst|htm)\/?$/, '')) || '/'
    const [same, ...others] = folded.get(wanted.toLowerCase()) ?? []
    const guess = same
      ? { name: same, isClear: others.length === 0 }
      : guesser.guess(wanted, { findsSlips: this.#slipSearches++ < MOST_SLIP_SEARCHES })
    const file = guess && files.get(guess.name)
    if (!file) return {}
    const near = { path: server.pathOf(file).replace(/[^!-~]+/g, encodeURI) }
    return { near, isClear: guess.isClear }
  }
}

/** A finding's suggestion, written as the link was: from the root, or from `from`, the path of its page. */
export function suggestionFor({ near }: Finding, link: string, from: string): string | undefined {
  if (!near) return undefined
  const { path: written, query, hash: fragment = '' } = splitUrl(link.trim())
  let path = near.path ?? written
  if (near.path !== undefined && !/^(?:\/|https?:)/i.test(written) && isUnder('', from)) {
    const relative = posix.relative(from.replace(/[^/]*$/, '').replace(/[^!-~]+/g, encodeURI), near.path)
    path = (relative || '.') + (near.path.endsWith('/') ? '/' : '')
  }
  return joinAnchor(path + query, near.fragment ?? fragment)
}
