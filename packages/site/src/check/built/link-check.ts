// A large site has tens of millions of links, but few different ones. So each page is read for the addresses that it
// leads to, each address is visited once, and only a page with a dead one is read again, for the line.

import { join } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import { detach } from '../../files/detach.ts'
import { projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import { error, type Problem } from '../../problems/problems.ts'
import type { BuiltFile, BuiltFolder } from '../../read/html/built-files.ts'
import { decodeHtml, readHtmlBytes } from '../../read/html/decode.ts'
import { type HtmlLink, type PageLinks, scanLinks } from '../../read/html/links.ts'
import { joinAnchor, splitAnchor, splitUrl } from '../../urls/paths.ts'
import { type Address, Addresses, type Destination } from './addresses.ts'
import { Explainer, type Finding, suggestionFor } from './explain.ts'
import { Landing } from './landing.ts'
import { percentDecode, Server, type ServerOptions } from './server.ts'
import { type BuiltView, visit } from './visit.ts'

export interface LinkCheckOptions extends ServerOptions {
  severity: Problem['severity']
  isIgnored(link: string): boolean
}

/** It is served at every path that has no page, so what it says of its own address means nothing. */
const ERROR_PAGE = /(?:^|\/)(?:404|500)(?:\/index)?\.html$/
const NO_URL: Finding = { rule: 'missing-page', isMild: false, fault: 'is no valid URL' }

/** Gives the line and column of offsets, which come in order but for those within one tag. */
function locator(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
  let line = 1
  return (offset) => {
    while (offset >= (starts[line] ?? Number.POSITIVE_INFINITY)) line++
    while (offset < (starts[line - 1] as number)) line--
    return { line, column: offset - (starts[line - 1] as number) + 1 }
  }
}

/** `read` every page first, and then ask for the problems of each. */
export class LinkCheck implements BuiltView {
  readonly server: Server
  readonly addresses: Addresses
  readonly unreadable: Problem[] = []
  readonly #dir: string
  readonly #options: LinkCheckOptions
  readonly #explainer: Explainer
  readonly #landings = new Map<BuiltFile, Landing | null>()
  /** Each destination that is asked for, as a page and as an asset, has a number. */
  readonly #numbers = { page: new Map<Destination, number>(), asset: new Map<Destination, number>() }
  readonly #requests: { to: Destination; isAsset: boolean; finding?: Finding | null }[] = []
  readonly #requestsOf = new Map<BuiltFile, Uint32Array>()

  constructor(folder: BuiltFolder, options: LinkCheckOptions) {
    this.#dir = folder.dir
    this.#options = options
    this.server = new Server(folder, options)
    this.addresses = new Addresses(options.origin)
    this.#explainer = new Explainer(this, folder.files)
  }

  read(file: BuiltFile): void {
    const page = this.#scan(file)?.page
    this.#landings.set(file, page ? new Landing(page) : null)
    if (!page) return
    const numbers: number[] = []
    this.#eachRequest(file, page, (number) => numbers.push(number))
    this.#requestsOf.set(file, Uint32Array.from(numbers))
  }

  landingOf(file: BuiltFile): Landing | undefined {
    const read = () => {
      const page = this.#scan(file, { isQuiet: true })?.page
      return page ? new Landing(page) : null
    }
    return remember(this.#landings, file, read) ?? undefined
  }

  problemsOf(file: BuiltFile): Problem[] {
    const scanned = this.#requestsOf.get(file)?.some((number) => this.#findingOf(number)) && this.#scan(file)
    if (!scanned) return []
    const problems: Problem[] = []
    const [name, locate] = [this.#nameOf(file), locator(scanned.text)]
    const from = this.addresses.baseOf(this.server.pathOf(file), scanned.page.base)
    this.#eachRequest(file, scanned.page, (number, { url, offset }) => {
      const finding = this.#findingOf(number)
      if (!finding) return
      const to = this.#requests[number]?.to
      const link = detach(url.trim())
      const isOwn = link.startsWith('#') && scanned.page.base === undefined
      const target = typeof to === 'object' && !isOwn ? percentDecode(joinAnchor(to.path, to.fragment)) : link
      const spellings = [link, percentDecode(splitUrl(link).path), target, splitAnchor(target)[0]]
      if (spellings.some((each) => each !== '' && this.#options.isIgnored(each))) return
      const suggestion = suggestionFor(finding, link, from)
      const remedy = finding.remedy ?? 'Correct the link, or list it in `ignoreLinks`.'
      const fault = isOwn ? finding.fault.replace('that page', 'this page') : finding.fault
      problems.push({
        rule: finding.rule,
        severity: finding.isMild ? 'warning' : this.#options.severity,
        file: name,
        ...locate(offset),
        message: `\`${link}\` ${fault}. ${suggestion ? `Did you mean \`${suggestion}\`?` : remedy}`,
        ...(suggestion && { suggestion }),
        target,
      })
    })
    return problems
  }

  #nameOf(file: BuiltFile): string {
    return projectPath(this.#options.root, join(this.#dir, file.name))
  }

  #scan(file: BuiltFile, { isQuiet = false } = {}): { text: string; page: PageLinks } | undefined {
    try {
      const { text } = decodeHtml(readHtmlBytes(file.absolute))
      return { text, page: scanLinks(text) }
    } catch (cause) {
      const message = `Cannot read this file. ${messageOf(cause)}`
      if (!isQuiet) this.unreadable.push(error('unreadable-file', { file: this.#nameOf(file) }, message))
      return undefined
    }
  }

  #eachRequest(file: BuiltFile, page: PageLinks, use: (number: number, link: HtmlLink) => void): void {
    const resolve = this.addresses.resolverFrom(this.addresses.baseOf(this.server.pathOf(file), page.base))
    const isErrorPage = ERROR_PAGE.test(file.name)
    const ids = new Set(page.base === undefined ? page.ids : [])
    for (const link of page.links) {
      const { url, kind } = link
      if (kind === 'mention' && isErrorPage) continue
      // Most links within a page are seen to be fine at once. Scripts fill in the sprites that `<use>` names.
      if (url[0] === '#' && (kind !== 'page' || url === '#' || ids.has(url.slice(1)))) continue
      const to = resolve(url)
      if (to === 'elsewhere') continue
      const isAsset = kind === 'asset'
      const numbers = isAsset ? this.#numbers.asset : this.#numbers.page
      let number = numbers.get(to)
      if (number === undefined) {
        number = this.#requests.push({ to, isAsset }) - 1
        numbers.set(to, number)
      }
      use(number, link)
    }
  }

  #findingOf(number: number): Finding | null {
    const request = this.#requests[number] as {
      to: Address | 'invalid'
      isAsset: boolean
      finding?: Finding | null
    }
    if (request.finding !== undefined) return request.finding
    const { to, isAsset } = request
    if (to === 'invalid') request.finding = NO_URL
    else {
      const fault = visit(this, to, isAsset)
      request.finding = fault ? this.#explainer.explain(to, fault) : null
    }
    return request.finding
  }
}
