// What a browser would fetch or follow on a page, and where on it a link can land.
import { remember } from '../../lists/collections.ts'
import { type CssLink, scanCss } from '../css-links.ts'
import { parseRefresh } from './refresh.ts'
import { readTags, type Tag, type TagHandler } from './tags.ts'

/**
 * A `page` is shown to the reader, and an `asset` is loaded into a page. A `style` is an asset that is a style sheet.
 * A `mention` names a page for programs, as a canonical link does.
 */
export type LinkKind = 'page' | 'asset' | 'style' | 'mention'

export interface HtmlLink {
  url: string
  kind: LinkKind
  /** Of its attribute, in the page's text. */
  offset: number
  /** It is for crawlers, who need a full URL. So it is checked if it starts with the site's own, even without `origin`. */
  isMetadata?: true
}

/** Where a page sends its reader unasked. */
export interface Forward {
  url: string
  keepsFragment: boolean
  /** The page is shown for long enough to be read. */
  isDelayed: boolean
}

export interface PageLinks {
  links: HtmlLink[]
  /** The `id` of each element, and the `name` of each `<a>`. */
  ids: string[]
  /** The `href` of its `<base>`. */
  base: string | undefined
  forward: Forward | undefined
  /** The old ids that our script sends on, each with a URL. */
  moved: [id: string, url: string][]
}

/** Other kinds of `<link>`, such as `preconnect` and `profile`, name something that is never fetched. */
const ASSET_REL = /(?:^|\s)(?:stylesheet|(?:\S+-)?icon\S*|manifest|(?:module)?preload)(?:\s|$)/i
const MENTION_REL =
  /(?:^|\s)(?:alternate|author|canonical|help|index|license|next|prefetch|prerender|prev|search|sitemap)(?:\s|$)/i
/** A script of another type is data, and its `src` is not fetched. */
const SCRIPT_TYPE = /^\s*(?:module|(?:text|application)\/(?:x-)?(?:java|ecma|j)script[\d.]*)?\s*$/i
/** A URL runs to the next space, and may hold commas. Its descriptors run to the next comma. */
const SRCSET_CANDIDATE = /([^\t\n\f\r ,][^\t\n\f\r ]*?)(?:,+(?=[\t\n\f\r ]|$)|(?![^\t\n\f\r ])[^,]*)/g
/** A page that forwards later than this is meant to be read. */
const MOST_SECONDS_UNREAD = 5

const SOCIAL_IMAGE = /^(?:og:image(?::url|:secure_url)?|twitter:image(?::src)?)$/

/** Many themes repeat one large `<style>` on every page, so the last few are remembered. */
const recentStyles = new Map<string, CssLink[]>()
const MOST_RECENT_STYLES = 16

function scanStyle(css: string): CssLink[] {
  if (recentStyles.size > MOST_RECENT_STYLES) recentStyles.clear()
  return remember(recentStyles, css, () => scanCss(css))
}

function parseMoved(json: string | undefined): PageLinks['moved'] {
  const isPair = (pair: unknown) =>
    Array.isArray(pair) && typeof pair[0] === 'string' && typeof pair[1] === 'string'
  try {
    return JSON.parse(json ?? '[]').filter(isPair)
  } catch {
    // The script would fail on it too.
    return []
  }
}

class LinkCollector implements TagHandler {
  readonly page: PageLinks = { links: [], ids: [], base: undefined, forward: undefined, moved: [] }
  readonly #html: string
  /** For each open `<template>`, whether it is a shadow root. Those are shown, but no fragment reaches into one. */
  readonly #templates: boolean[] = []
  #inertTemplates = 0
  #isInNoscript = false
  #isInStyle = false

  constructor(html: string) {
    this.#html = html
  }

  onStart(tag: Tag): void {
    const id = this.#templates.length === 0 && tag.get('id')
    if (id) this.page.ids.push(id)
    if (tag.name === 'template') {
      const isShadowRoot = tag.get('shadowrootmode') !== undefined
      this.#templates.push(isShadowRoot)
      if (!isShadowRoot) this.#inertTemplates++
    } else if (this.#inertTemplates === 0) {
      if (tag.isForeign) this.#onForeign(tag)
      else this.#onHtml(tag)
      this.#isInStyle = tag.name === 'style' && /^(?:text\/css)?$/i.test(tag.get('type') ?? '')
      const style = tag.get('style')
      for (const { url } of style ? scanCss(style) : [])
        this.page.links.push({ url, kind: 'asset', offset: tag.offsetOf('style') })
    }
  }

  onText(start: number, end: number): void {
    if (!this.#isInStyle) return
    for (const { url, offset, isImport } of scanStyle(this.#html.slice(start, end)))
      this.page.links.push({ url, kind: isImport ? 'style' : 'asset', offset: start + offset })
  }

  onEnd(name: string): void {
    this.#isInStyle = false
    if (name === 'noscript') this.#isInNoscript = false
    else if (name === 'template' && this.#templates.pop() === false) this.#inertTemplates--
  }

  #onForeign(tag: Tag): void {
    const { name } = tag
    if (name !== 'a' && name !== 'image' && name !== 'use' && name !== 'script') return
    this.#add(tag, tag.get('href') === undefined ? 'xlink:href' : 'href', name === 'a' ? 'page' : 'asset')
  }

  #onHtml(tag: Tag): void {
    switch (tag.name) {
      case 'a': {
        const name = this.#templates.length === 0 && tag.get('name')
        if (name) this.page.ids.push(name)
        this.#add(tag, 'href', 'page')
        break
      }
      case 'area':
        this.#add(tag, 'href', 'page')
        break
      case 'iframe':
      case 'frame':
        if (tag.get('srcdoc') === undefined) this.#add(tag, 'src', 'page')
        break
      case 'img':
      case 'source':
        this.#add(tag, 'src', 'asset')
        this.#addSrcset(tag, 'srcset')
        break
      case 'video':
        this.#add(tag, 'src', 'asset')
        this.#add(tag, 'poster', 'asset')
        break
      case 'audio':
      case 'track':
      case 'embed':
        this.#add(tag, 'src', 'asset')
        break
      case 'object':
        this.#add(tag, 'data', 'asset')
        break
      case 'input':
        if (tag.get('type')?.toLowerCase() === 'image') this.#add(tag, 'src', 'asset')
        break
      case 'link':
        this.#onLink(tag)
        break
      case 'script':
        this.#onScript(tag)
        break
      case 'meta':
        if (tag.get('http-equiv')?.toLowerCase() === 'refresh') this.#onRefresh(tag)
        else this.#onSocialMeta(tag)
        break
      case 'base':
        this.page.base ??= tag.get('href')
        break
      case 'noscript':
        this.#isInNoscript = true
    }
  }

  #onLink(tag: Tag): void {
    const rel = tag.get('rel') ?? ''
    if (ASSET_REL.test(rel)) {
      this.#add(tag, 'href', /stylesheet(?:\s|$)/i.test(rel) ? 'style' : 'asset')
      this.#addSrcset(tag, 'imagesrcset')
    } else if (MENTION_REL.test(rel)) this.#add(tag, 'href', 'mention')
  }

  #onSocialMeta(tag: Tag): void {
    const names = [tag.get('property'), tag.get('name')]
    const kind = names.includes('og:url')
      ? 'mention'
      : names.some((name = '') => SOCIAL_IMAGE.test(name)) && 'asset'
    const url = kind && tag.get('content')
    if (url) this.page.links.push({ url, kind, offset: tag.offsetOf('content'), isMetadata: true })
  }

  #onScript(tag: Tag): void {
    if (!SCRIPT_TYPE.test(tag.get('type') ?? '')) return
    this.#add(tag, 'src', 'asset')
    const isRedirectPage = tag.get('data-to') !== undefined && tag.get('data-moved') !== undefined
    const moved = parseMoved(tag.get(isRedirectPage ? 'data-moved' : 'data-permaslug-moved'))
    this.page.moved = this.page.moved.concat(moved)
    const url = isRedirectPage && tag.get('data-to')
    if (url) this.page.forward = { url, keepsFragment: true, isDelayed: false }
  }

  #onRefresh(tag: Tag): void {
    const refresh = parseRefresh(tag.get('content') ?? '')
    if (!refresh) return
    const { url, seconds } = refresh
    this.page.links.push({ url, kind: 'page', offset: tag.offsetOf('content') })
    if (this.page.forward) return
    // A refresh drops the fragment, so the redirect pages of many generators have a script that is quicker.
    const hasScript = /location\.(?:replace\(|assign\(|href\s*=)|location\s*=/.test(this.#html)
    if (this.#isInNoscript && !(hasScript && this.#html.split(url).length > 2)) return
    const keepsFragment = hasScript && this.#html.includes('location.hash')
    this.page.forward = { url, keepsFragment, isDelayed: seconds > MOST_SECONDS_UNREAD }
  }

  #add(tag: Tag, attribute: string, kind: LinkKind): void {
    const url = tag.get(attribute)
    if (url) this.page.links.push({ url, kind, offset: tag.offsetOf(attribute) })
  }

  #addSrcset(tag: Tag, attribute: string): void {
    for (const [, url] of tag.get(attribute)?.matchAll(SRCSET_CANDIDATE) ?? [])
      this.page.links.push({ url: url as string, kind: 'asset', offset: tag.offsetOf(attribute) })
  }
}

/** Its strings are slices of `html`, and keep all of that in memory for as long as they are. */
export function scanLinks(html: string): PageLinks {
  const collector = new LinkCollector(html)
  readTags(html, collector)
  return collector.page
}
