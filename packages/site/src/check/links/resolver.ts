import { decodeUrlPart, encodeUrlPart, type ResolvedLink } from '@permaslug/core/content'
import type { Settings } from '../../config/settings.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import { idsOn, type PageIds } from '../../place/page-ids.ts'
import type { ContentPlan } from '../../place/plan-content.ts'
import type { Problem } from '../../problems/problems.ts'
import {
  encodeAnchor,
  encodePath,
  isExternal,
  joinAnchor,
  pathKey,
  splitUrl,
  withoutHtml,
  withRestOf,
} from '../../urls/paths.ts'
import { joinScriptAnchors, scriptPattern, scriptSpelling, scriptStartOf } from '../script-anchors.ts'
import { asOwnId, findAnchor } from './find-anchor.ts'
import { TargetFinder } from './find-target.ts'
import { type Layout, MOST_CANDIDATES, nearestOf } from './layout.ts'
import { respellings } from './respell.ts'

/** Another scheme or host, or a placeholder that a template engine fills in. */
const NOT_OURS = /^(?:[a-z][a-z\d+.-]*:|[\\/]{2})|\{[{%]|\$\{|<%|%7B%7B/i

/** How to write an outdated link so that it leads straight to the same place. */
export interface LinkFix {
  /** The file that has the link, from the project root. */
  file: string
  from: string
  to: string
}

/** For a page whose links were all fine: the layout and the targets' ids that they were checked against. */
interface CleanCheck {
  layout: Layout
  targets: [index: number, ids: PageIds][]
}

const cleanChecks = new WeakMap<NamedPage, CleanCheck>()

/** Turns links as authors write them into the URLs of the built site, and says what is wrong with them. */
export class LinkResolver {
  readonly #plan: ContentPlan
  readonly #layout: Layout
  readonly #settings: Settings
  readonly #finder: TargetFinder
  readonly #movedIds = new Map<string, Map<string, string>>()

  constructor(plan: ContentPlan, layout: Layout, settings: Settings) {
    this.#plan = plan
    this.#layout = layout
    this.#settings = settings
    this.#finder = new TargetFinder(plan, layout, settings)
  }

  /** `targets` is given the index of the page that the link leads to. */
  resolve(from: NamedPage, url: string, targets?: Set<number>): ResolvedLink {
    if (url === '' || NOT_OURS.test(url)) return { url }
    const { path: written, query, hash } = splitUrl(url)
    if (
      this.#settings.isIgnoredLink(url) ||
      (written !== '' && this.#settings.isIgnoredLink(decodeUrlPart(written)))
    )
      return { url }
    const own = {
      kind: 'page',
      index: this.#layout.byFile.get(from.page.key) as number,
      via: undefined,
    } as const
    const target = written === '' ? own : this.#finder.find(from, written)
    if (target.kind === 'other') return { url }

    const fragment = decodeUrlPart(hash ?? '')
    const movedFrom = (path: string | undefined, id = fragment) => {
      const to = path === undefined ? undefined : this.#movedTo(path, id)
      return to === undefined
        ? undefined
        : this.#outdated(url, withRestOf(query, encodeAnchor(to)), 'a section that has moved')
    }
    const moved = movedFrom(target.via)
    if (moved) return moved
    if (target.kind === 'redirect')
      return this.#outdated(url, withRestOf(url, encodePath(target.to)), 'an old path')
    if (target.kind === 'missing') {
      const suggestion = target.suggestion && target.suggestion + url.slice(written.length)
      const fault = target.isLeftOut
        ? 'is a file that the site leaves out, so it has no URL'
        : 'leads to no page or file'
      return this.#broken(
        'missing-page',
        url,
        joinAnchor(target.name, fragment),
        `\`${written}\` ${fault}.`,
        suggestion,
      )
    }

    targets?.add(target.index)
    const named = this.#plan.pages[target.index] as NamedPage
    const [path, ids] = [this.#plan.owners.pathOf(named), this.#idsOf(target.index)]
    const start = (written === '' ? '' : encodePath(path)) + query
    const anchor = findAnchor(named, ids, hash ?? '', this.#settings)
    const end =
      hash === undefined
        ? ''
        : `#${!anchor || anchor.id === hash || fragment.startsWith(':~:') ? hash : encodeUrlPart(anchor.id)}`
    if (!anchor) {
      const formerId = asOwnId(fragment, named.locale, this.#settings)
      const near = this.#nearId(named, ids, fragment, formerId)
      const message = `\`#${fragment}\` is no heading or anchor ${written === '' ? 'on this page' : `in \`${named.page.file}\``}.`
      return (
        movedFrom(pathKey(path)) ??
        movedFrom(target.via, formerId) ??
        movedFrom(pathKey(path), formerId) ??
        this.#forScript(start + end, fragment, ids) ??
        this.#broken(
          'missing-anchor',
          start + end,
          joinAnchor(path, fragment),
          message,
          near && `${written}${query}#${near}`,
        )
      )
    }
    if (target.via !== undefined)
      return this.#outdated(url, start + end, `the old path of \`${named.page.file}\``)
    return anchor.isOld ? this.#outdated(url, start + end, 'an old id of its heading') : { url: start + end }
  }

  /** The problems of all links on the site. A page is checked again only if what it links to has changed. */
  check(): Problem[] {
    const problems: Problem[] = []
    for (const named of this.#plan.pages) {
      const clean = cleanChecks.get(named)
      if (clean?.layout === this.#layout && clean.targets.every(([index, ids]) => this.#idsOf(index) === ids))
        continue
      const targets = new Set<number>()
      const count = problems.length
      for (const { url, line, column } of named.page.links) {
        const { problem } = this.resolve(named, url, targets)
        if (problem) problems.push({ file: named.page.file, line, column, ...problem })
      }
      if (problems.length > count) cleanChecks.delete(named)
      else
        cleanChecks.set(named, {
          layout: this.#layout,
          targets: [...targets].map((index) => [index, this.#idsOf(index)]),
        })
    }
    return joinScriptAnchors(problems)
  }

  /** Gives nothing for a link that is not outdated. A link to a file stays one, and so does a link to a route. */
  fixOf(from: NamedPage, written: string): LinkFix | undefined {
    const { url, problem } = this.resolve(from, written)
    if (problem?.rule !== 'outdated-link') return undefined
    const { file } = from.page
    if (isExternal(url)) return { file, from: written, to: url }
    const fromPath = this.#plan.owners.pathOf(from)
    const whole = (link: string) => (splitUrl(link).path === '' ? encodePath(fromPath) + link : link)
    const { byPath, table } = this.#layout
    const index = byPath.get(pathKey(splitUrl(whole(url)).path))
    const named = this.#plan.pages[index ?? -1]
    const old = this.#finder.asUrl(from, decodeUrlPart(splitUrl(written).path))
    const isRoute = [old, withoutHtml(old)].some(
      (key) => byPath.has(key) || table.targets.has(key) || table.moved.has(key),
    )
    const page = named && { named, ids: this.#idsOf(index as number) }
    const to = respellings({ from, fromPath, written, isRoute, url, to: page }).find((link) => {
      const resolved = this.resolve(from, link)
      return !resolved.problem && decodeUrlPart(whole(resolved.url)) === decodeUrlPart(whole(url))
    })
    return to === undefined ? undefined : { file, from: written, to }
  }

  #idsOf(index: number): PageIds {
    return this.#plan.ids.get(this.#plan.pages[index] as NamedPage) as PageIds
  }

  #movedTo(path: string, id: string): string | undefined {
    return remember(this.#movedIds, path, () => new Map(this.#layout.table.moved.get(path))).get(id)
  }

  #nearId({ page }: NamedPage, { headings }: PageIds, fragment: string, asId: string): string | undefined {
    if (headings.length + page.anchors.length > MOST_CANDIDATES) return undefined
    const ids = [...headings, ...page.anchors].map(({ id }) => id)
    const isNative = /[^\0-\x7f]/.test(fragment)
    return nearestOf(fragment, ids) ?? (isNative ? nearestOf(asId, ids) : undefined)
  }

  #forScript(url: string, fragment: string, ids: PageIds): ResolvedLink | undefined {
    const start = scriptStartOf(fragment, idsOn(ids))
    if (start === undefined) return undefined
    const { links, isIgnoredLink } = this.#settings
    if (links === 'off' || isIgnoredLink(scriptSpelling(fragment, start))) return { url }
    const message = `\`#${fragment}\` names no heading or anchor, so only a script can give it meaning.`
    return {
      url,
      problem: { rule: 'script-anchor', severity: 'warning', message, suggestion: scriptPattern(start) },
    }
  }

  #broken(
    rule: 'missing-page' | 'missing-anchor',
    url: string,
    target: string,
    fault: string,
    suggestion: string | undefined,
  ): ResolvedLink {
    const { links } = this.#settings
    if (links === 'off') return { url }
    const message = `${fault} ${suggestion ? `Did you mean \`${suggestion}\`?` : 'Correct the link, or list it in `ignoreLinks`.'}`
    return {
      url,
      problem: {
        rule,
        severity: links === 'error' ? 'error' : 'warning',
        message,
        ...(suggestion && { suggestion }),
        target,
      },
    }
  }

  #outdated(written: string, url: string, way: string): ResolvedLink {
    if (this.#settings.links === 'off') return { url }
    const message = `\`${written}\` works only through ${way}. It now leads to \`${url}\`; link to that or to its file, or run \`permaslug check --fix\`.`
    return {
      url,
      problem: {
        rule: 'outdated-link',
        severity: 'warning',
        message,
        suggestion: url,
        target: decodeUrlPart(url),
      },
    }
  }
}
