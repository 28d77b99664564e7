import type { Settings } from '../../config/settings.ts'
import { stampOf } from '../../files/stat.ts'
import type { Problem } from '../../problems/problems.ts'
import { type Page, readPage } from './page.ts'
import type { ContentFile } from './walk.ts'

/** Reads only the front matter of pages, for a framework that parses the Markdown itself. */
export class FrontmatterStore {
  readonly #allowsLateFrontmatter: boolean | undefined
  readonly #mayChange: boolean
  readonly #readings = new Map<string, { stamp: string; result: Page | Problem | undefined }>()

  constructor({ host }: Settings) {
    this.#allowsLateFrontmatter = host.allowsLateFrontmatter
    this.#mayChange = host.isDev === true
  }

  /** A file is read again only by a dev server, when it has changed. */
  read(source: ContentFile): Page | Problem | undefined {
    const stamp = this.#mayChange ? stampOf(source.absolute) : ''
    let reading = this.#readings.get(source.absolute)
    if (reading?.stamp !== stamp) {
      const options = { skipsBody: true, allowsLateFrontmatter: this.#allowsLateFrontmatter }
      reading = { stamp, result: readPage(source, options) }
      this.#readings.set(source.absolute, reading)
    }
    const { result } = reading
    return result && !('rule' in result) ? { ...result, ...source } : result
  }
}
