import { posix } from 'node:path'
import { encodeUrlPart } from '@permaslug/core/content'
import { groupBy } from '../../lists/collections.ts'
import type { Rule } from '../../problems/problems.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import { cleanPath, isUnder, joinAnchor, splitUrl } from '../../urls/paths.ts'
import { MOST_CANDIDATES, NameGuesser, nearestOf } from '../links/near.ts'
import type { Address } from './addresses.ts'
import { percentDecode } from './server.ts'
import type { BuiltView, Fault } from './visit.ts'

/** What is wrong with a link, whichever page it is on and however it is written there. */
export interface Finding {
  rule: Rule
  /** The reader gets near enough, or we cannot know. */
  isMild: boolean
  /** It follows the link, in a sentence. */
  fault: string
  /** For when there is no suggestion. */
  remedy?: string
  /** What was most likely meant. A missing part stays as it is written. */
  near?: { path?: string; fragment?: string } | undefined
}

const shown = ({ path }: Address) => `\`${percentDecode(path)}\``

/** Puts faults into words, and finds what was meant. */
export class Explainer {
  readonly #view: BuiltView
  readonly #files: readonly BuiltFile[]
  #paths: { guesser: NameGuesser; files: Map<string, BuiltFile>; folded: Map<string, string[]> } | undefined

  constructor(view: BuiltView, files: readonly BuiltFile[]) {
    this.#view = view
    this.#files = files
  }

  explain(start: Address, { kind, at, file }: Fault): Finding {
    const isDirect = at.path === start.path
    const broken = (fault: string, near?: Finding['near']): Finding => ({
      rule: 'missing-page',
      isMild: false,
      fault,
      near,
    })
    switch (kind) {
      case 'loop':
        return { ...broken('is redirected in a loop'), remedy: 'Correct the redirects.' }
      case 'invalid':
        return { ...broken('is redirected to something that is no URL'), remedy: 'Correct the redirect.' }
      case 'fallback':
        return broken('leads to no file, so a catch-all rewrite answers with a page', this.#nearPath(at.path))
      case 'missing':
        return isDirect
          ? broken('leads to no page or file', this.#nearPath(at.path))
          : broken(`is redirected to ${shown(at)}, where there is no page or file`)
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
      case 'no-anchor': {
        const way = isDirect ? 'names' : `is redirected to ${shown(at)}, and names`
        const fault = `${way} no heading or anchor on that page`
        return {
          rule: 'missing-anchor',
          isMild: false,
          fault,
          near: this.#nearId(file as BuiltFile, at.fragment),
        }
      }
    }
  }

  /** The rest of the domain may well exist, and its home page most likely does. */
  #outside(at: Address, isDirect: boolean): Finding {
    const { server } = this.#view
    const fault = `${isDirect ? 'is' : `is redirected to ${shown(at)}, which is`} outside the base \`${server.base}\``
    if (at.path !== '/' && server.fileAt(server.base + percentDecode(at.path))) {
      const near = isDirect ? { path: encodeUrlPart(server.base) + at.path } : undefined
      return { rule: 'missing-page', isMild: false, fault, near }
    }
    const remedy = 'If another site serves it, list it in `ignoreLinks`.'
    return { rule: 'unchecked-link', isMild: true, fault: `${fault}, so it was not checked`, remedy }
  }

  #nearId(file: BuiltFile, fragment: string): Finding['near'] {
    const ids = this.#view.landingOf(file)?.ids
    if (!ids || ids.size > MOST_CANDIDATES) return undefined
    const near = nearestOf(percentDecode(fragment), [...ids].filter(Boolean))
    return near === undefined ? undefined : { fragment: near }
  }

  #nearPath(path: string): Finding['near'] {
    const { server } = this.#view
    if (!this.#paths) {
      const files = new Map(this.#files.map((file) => [cleanPath(server.pathOf(file)) || '/', file]))
      const folded = groupBy(files.keys(), (each) => each.toLowerCase())
      this.#paths = { guesser: new NameGuesser(files.keys()), files, folded }
    }
    const { guesser, files, folded } = this.#paths
    // A link to a page's source is meant for the page.
    const wanted = cleanPath(path.replace(/\.(?:mdx?|rst|htm)\/?$/, '')) || '/'
    const file = files.get(folded.get(wanted.toLowerCase())?.[0] ?? guesser.guess(wanted) ?? '')
    return file && { path: server.pathOf(file).replace(/[^!-~]+/g, encodeURI) }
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
