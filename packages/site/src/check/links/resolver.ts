import { decodeUrlPart, encodeUrlPart, type ResolvedLink } from '@permaslug/core/content'
import type { Settings } from '../../config/settings.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import type { PageIds } from '../../place/page-ids.ts'
import type { ContentPlan } from '../../place/plan-content.ts'
import type { Problem } from '../../problems/problems.ts'
import { encodeAnchor, encodePath, pathKey, splitUrl } from '../../urls/paths.ts'
import { asOwnId, findAnchor } from './find-anchor.ts'
import { TargetFinder } from './find-target.ts'
import { type Layout, MOST_CANDIDATES, nearestOf } from './layout.ts'

/** Another scheme or host, or a placeholder that a template engine fills in. */
const NOT_OURS = /^(?:[a-z][a-z\d+.-]*:|[\\/]{2})|\{[{%]|\$\{|<%|%7B%7B/i

/** A page whose links were all fine, and the ids that this rested on. */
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
        : this.#outdated(
            url,
            encodeAnchor(to).replace(/#|$/, (mark) => query + mark),
            'a section that has moved',
          )
    }
    const moved = movedFrom(target.via)
    if (moved) return moved
    if (target.kind === 'redirect')
      return this.#outdated(url, encodePath(target.to) + url.slice(written.length), 'an old path')
    if (target.kind === 'missing') {
      const suggestion = target.suggestion && target.suggestion + url.slice(written.length)
      const fault = target.isLeftOut
        ? 'is a file that the site leaves out, so it has no URL'
        : 'leads to no page or file'
      return this.#broken('missing-page', url, `\`${written}\` ${fault}.`, suggestion)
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
        this.#broken('missing-anchor', start + end, message, near && `${written}${query}#${near}`)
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
    return problems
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

  #broken(
    rule: 'missing-page' | 'missing-anchor',
    url: string,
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
      },
    }
  }

  #outdated(written: string, url: string, way: string): ResolvedLink {
    if (this.#settings.links === 'off') return { url }
    const message = `\`${written}\` works only through ${way}. It now leads to \`${url}\`; link to that, or to its file.`
    return { url, problem: { rule: 'outdated-link', severity: 'warning', message, suggestion: url } }
  }
}
