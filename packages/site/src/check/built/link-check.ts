// A large site has tens of millions of links, but few different ones. So each page is read for the addresses that it
// leads to, each address is visited once, and only a page with a dead link is read again, to find the line.
import { join } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import { detach } from '../../files/detach.ts'
import { locator } from '../../files/locator.ts'
import { projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import { error, type Problem } from '../../problems/problems.ts'
import type { BuiltFile, BuiltFolder } from '../../read/html/built-files.ts'
import { decodeHtml, readHtmlBytes } from '../../read/html/decode.ts'
import { type HtmlLink, type PageLinks, scanLinks } from '../../read/html/links.ts'
import { type Address, Addresses, type Destination } from './addresses.ts'
import { Explainer, type Finding } from './explain.ts'
import { Landing } from './landing.ts'
import { type ReportOptions, reportLink } from './link-problem.ts'
import { type OwnUrl, pathOnSite } from './own-origin.ts'
import { Server, type ServerOptions } from './server.ts'
import { type BuiltView, visit } from './visit.ts'

/** This many problems take about 150 MB. A dead menu on a very large site would give a hundred times as many. */
export const MOST_PROBLEMS = 250_000

export interface LinkCheckOptions extends ServerOptions, ReportOptions {
  /** Without `origin`: the URL that the site gives as its own. */
  ownUrl(): OwnUrl | undefined
}

/** A page or another file, with its links. */
export interface LinkSource {
  /** From the project's root. */
  file: string
  /** The path that its relative links start from, before any `<base>`. */
  path: string
  links: readonly HtmlLink[]
  locate(offset: number): { line: number; column?: number }
  page?: PageLinks
  remedy?: string
}

/** What a link asks of its address. `hostless` is for a link such as `//docs/a`, which has a slash too many. */
type Role = 'page' | 'asset' | 'hostless'

interface Request {
  to: Address | 'invalid'
  role: Role
  /** Null if the link works, and undefined until it has been visited. */
  finding?: Finding | null
}

/** An error page is served at every path that has no page, so the address that it gives as its own means nothing. */
const ERROR_PAGE = /(?:^|\/)(?:404|500)(?:\/index)?\.html$/
/** The "host" of such a link has no dot, or is a file's name. */
const MAY_BE_HOSTLESS = /^\/\/(?:[^/.]+(?:\/|$)|[^/]+\.(?:html|css|js|ico|png|svg|xml)$)/
const NO_URL: Finding = { rule: 'missing-page', isMild: false, fault: 'is no valid URL' }

/** `read` every page first, and then ask for the problems of each. */
export class LinkCheck implements BuiltView {
  readonly server: Server
  readonly addresses: Addresses
  readonly explainer: Explainer
  readonly unreadable: Problem[] = []
  /** The style sheets that the sources so far load. */
  readonly styleSheets: Set<BuiltFile> = new Set()
  readonly #dir: string
  readonly #options: LinkCheckOptions
  readonly #landings = new Map<BuiltFile, Landing | null>()
  readonly #requests: Request[] = []
  /** The index in `#requests` of each destination, by its role. */
  readonly #numbers: Record<Role, Map<Destination, number>> = {
    page: new Map(),
    asset: new Map(),
    hostless: new Map(),
  }
  readonly #requestsOf = new Map<BuiltFile, Uint32Array>()
  readonly #styleAddresses = new Set<Address>()

  constructor(folder: BuiltFolder, options: LinkCheckOptions) {
    this.#dir = folder.dir
    this.#options = options
    this.server = new Server(folder, options)
    this.addresses = new Addresses(options.origin)
    this.explainer = new Explainer(this, folder.files)
  }

  read(file: BuiltFile): void {
    const source = this.#scan(file)
    this.#landings.set(file, source?.page ? new Landing(source.page) : null)
    if (!source) return
    const numbers: number[] = []
    this.#eachRequest(source, (number) => numbers.push(number))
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
    const source = this.#requestsOf.get(file)?.some((number) => this.#findingOf(number)) && this.#scan(file)
    return source ? this.problemsIn(source) : []
  }

  problemsIn(source: LinkSource): Problem[] {
    const problems: Problem[] = []
    const { file, path, page, locate } = source
    const from = this.addresses.baseOf(path, page?.base)
    this.#eachRequest(source, (number, { url, offset }) => {
      let finding = this.#findingOf(number)
      if (!finding || problems.length === MOST_PROBLEMS) return
      const { to, role } = this.#requests[number] as Request
      const link = detach(url.trim())
      if (from !== path && this.#worksFrom(path, link, role)) finding = misledByBase(finding, page?.base)
      const isOnPage = link.startsWith('#') && page?.base === undefined
      const found = { link, from, to, finding, isOnPage, remedy: source.remedy }
      const problem = reportLink({ file, ...locate(offset) }, found, this.#options)
      if (problem) problems.push(problem)
    })
    return problems
  }

  nameOf(file: BuiltFile): string {
    return projectPath(this.#options.root, join(this.#dir, file.name))
  }

  reportUnreadable(file: BuiltFile, cause: unknown): void {
    const message = `Cannot read this file. ${messageOf(cause)}`
    this.unreadable.push(error('unreadable-file', { file: this.nameOf(file) }, message))
  }

  #scan(file: BuiltFile, { isQuiet = false } = {}): LinkSource | undefined {
    try {
      const { text } = decodeHtml(readHtmlBytes(file.absolute))
      const page = scanLinks(text)
      const links = ERROR_PAGE.test(file.name)
        ? page.links.filter(({ kind }) => kind !== 'mention')
        : page.links
      return { file: this.nameOf(file), path: this.server.pathOf(file), links, locate: locator(text), page }
    } catch (cause) {
      if (!isQuiet) this.reportUnreadable(file, cause)
      return undefined
    }
  }

  #eachRequest({ path, links, page }: LinkSource, use: (number: number, link: HtmlLink) => void): void {
    const resolve = this.addresses.resolverFrom(this.addresses.baseOf(path, page?.base))
    const ids = new Set(page?.base === undefined ? page?.ids : [])
    for (const link of links) {
      const { url, kind } = link
      // Most links within a page need no visit. The sprites that `<use>` names may be added by a script.
      if (url[0] === '#' && (kind !== 'page' || url === '#' || ids.has(url.slice(1)))) continue
      let role: Role = kind === 'asset' || kind === 'style' ? 'asset' : 'page'
      let to = resolve(link.isMetadata ? pathOnSite(url, this.#options.ownUrl(), this.server.base) : url)
      if (to === 'elsewhere' && MAY_BE_HOSTLESS.test(url)) [role, to] = ['hostless', resolve(url.slice(1))]
      if (to === 'elsewhere') continue
      if (kind === 'style' && role === 'asset' && to !== 'invalid') this.#addStyleSheet(to)
      const numbers = this.#numbers[role]
      let number = numbers.get(to)
      if (number === undefined) {
        number = this.#requests.push({ to, role }) - 1
        numbers.set(to, number)
      }
      use(number, link)
    }
  }

  #addStyleSheet(address: Address): void {
    if (this.#styleAddresses.has(address)) return
    this.#styleAddresses.add(address)
    const answer = this.server.answer(address.path, address.query, { rules: true })
    if (answer.kind === 'file') this.styleSheets.add(answer.file)
  }

  #worksFrom(path: string, link: string, role: Role): boolean {
    const to = this.addresses.resolve(link, path)
    return role !== 'hostless' && typeof to === 'object' && !this.#judge({ to, role })
  }

  #findingOf(number: number): Finding | null {
    const request = this.#requests[number] as Request
    if (request.finding === undefined) request.finding = this.#judge(request) ?? null
    return request.finding
  }

  #judge({ to, role }: Request): Finding | undefined {
    if (to === 'invalid') return NO_URL
    if (role === 'hostless') return this.explainer.explainHostless(to)
    const fault = visit(this, to, role === 'asset')
    return fault ? this.explainer.explain(to, fault) : this.explainer.explainDoubledSlash(to)
  }
}

function misledByBase(finding: Finding, base: string | undefined): Finding {
  return {
    ...finding,
    remedy: `It would work without the page's \`<base href="${base}">\`. Correct that, or the link.`,
    cause: 'a `<base>` changes where they lead',
  }
}
