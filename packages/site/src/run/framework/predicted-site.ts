import { createHash } from 'node:crypto'
import { basename, dirname, resolve } from 'node:path'
import { decodeUrlPart, encodeUrlPart, type Heading, type ResolvedLink } from '@permaslug/core/content'
import { type HostRecord, hostOfRecord } from '../../config/host-record.ts'
import type { ContentFolder } from '../../config/options.ts'
import type { PlacedFile, Settings } from '../../config/settings.ts'
import { isInside, isMarkdown } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { Problem } from '../../problems/problems.ts'
import { splitUrl } from '../../urls/paths.ts'
import { pageDigest } from '../content/page-digest.ts'
import { Project } from '../content/project.ts'
import type { Site } from '../content/site.ts'
import type { SeenPage } from './output.ts'

/** The paths that a framework knows without a build. */
export interface Prediction {
  record: HostRecord
  /** In these folders, a file's path follows from its name. */
  folders: ContentFolder[]
  /** The paths of single files, mostly from the last build. They count only for files outside `folders`. */
  files: ReadonlyMap<string, SeenPage>
  localeOf(file: string): string | undefined
  /** Whether the framework serves something else at this path. */
  hasOwnPage(path: string): boolean
}

/** A URL that has a scheme or starts at the root. */
const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|[\\/])/i

const digests = new WeakMap<Site, string>()

/** The Markdown pages whose paths are predicted. A dev server and the pages that a server renders take their links and old ids from it. */
export class PredictedSite {
  readonly #project: Project
  readonly #placed: ReadonlySet<string>

  constructor(project: Project, placed: readonly PlacedFile[]) {
    this.#project = project
    this.#placed = new Set(placed.map(({ file }) => file.normalize('NFC')))
  }

  static async open({ options, host, root }: Settings, prediction: Prediction): Promise<PredictedSite> {
    const { record, folders, files, localeOf, hasOwnPage } = prediction
    const placedFiles = [...files]
      .filter(([file]) => isMarkdown(file) && !folders.some(({ dir }) => isInside(dir, file)))
      .map(([file, { path }]) => ({ file, path, locale: localeOf(file) }))
    const project = await Project.open(
      { ...options, config: false, content: folders },
      { ...host, ...hostOfRecord(record, root), hasOwnPage, placedFiles },
    )
    return new PredictedSite(project, placedFiles)
  }

  get site(): Site {
    return this.#project.site
  }

  /** The last build may have seen more of a single file than its Markdown has, so only a build can say what it has lost. */
  get problems(): Problem[] {
    const { problems, settings } = this.site
    const isLoss = ({ rule }: Problem) => rule === 'removed-anchor' || rule === 'removed-page'
    return problems.filter(
      (problem) => !(isLoss(problem) && this.isPlaced(resolve(settings.root, problem.file))),
    )
  }

  /** Changes with any path or id of the site. */
  get digest(): string {
    return remember(digests, this.site, () => {
      const { routes, redirects, movedAnchors } = this.site.manifest
      const pages = routes.map(({ file, path, headings }) => [
        file,
        path,
        headings.map(({ id, aliases }) => [id, aliases]),
      ])
      const text = JSON.stringify([this.site.headingOptions, pages, redirects, movedAnchors])
      return createHash('sha256').update(text).digest('hex')
    })
  }

  /** Changes when a file has to be rendered again although its text is the same. */
  digestOf(file: string): string {
    return (isMarkdown(file) && pageDigest(this.site, file)) || this.digest
  }

  /** Whether this is one of the single files, outside the folders. */
  isPlaced(file: string): boolean {
    return this.#placed.has(file.normalize('NFC'))
  }

  /**
   * The headings of a translation, with the ids that it shares with its original and its own as aliases. Old ids are
   * left to the output. So are all ids of a single file, whose first build would otherwise differ from its second.
   */
  translatedHeadings(file: string): Heading[] | undefined {
    const { headings, synonyms } = this.site.page(file) ?? {}
    if (!synonyms || this.isPlaced(file)) return undefined
    return headings?.map((each) => ({ ...each, aliases: each.aliases.filter((id) => synonyms.has(id)) }))
  }

  /** Takes in a change to a file. */
  async update(file: string): Promise<void> {
    if (this.isPlaced(file) || this.#project.isAffectedBy(file)) await this.#project.update([file])
  }

  /** Resolves a link in any file. In a file whose own path is unknown, only links to other files can be resolved. */
  resolveLink(from: string, url: string): ResolvedLink | undefined {
    const page = this.site.page(from)
    if (page) return page.resolveLink(url)
    const { path: written } = splitUrl(url)
    const name = decodeUrlPart(written)
    if (NOT_RELATIVE.test(url) || !isMarkdown(name) || [url, name].some(this.site.settings.isIgnoredLink))
      return undefined
    // A site resolves only the links of its own pages, so we ask the target for a link to itself.
    const toItself = `./${encodeUrlPart(basename(name))}`
    const link = this.site
      .page(resolve(dirname(from), name))
      ?.resolveLink(toItself + url.slice(written.length))
    const problem = link?.problem && {
      ...link.problem,
      message: link.problem.message.split(toItself).join(written),
    }
    return problem ? { ...link, problem } : link
  }
}
