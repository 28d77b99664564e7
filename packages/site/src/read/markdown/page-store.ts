import { setImmediate } from 'node:timers/promises'
import type { Settings } from '../../config/settings.ts'
import { stampOf } from '../../files/stat.ts'
import type { Problem } from '../../problems/problems.ts'
import { type Page, readPage } from './page.ts'
import { loadParser } from './satteri.ts'
import { type ContentFile, findContent } from './walk.ts'

interface Reading {
  source: ContentFile
  stamp: string
  result: Page | Problem | undefined
}

export interface Content {
  /** Sorted by file. */
  pages: Page[]
  /** Files and folders that could not be read. */
  problems: Problem[]
}

/** The parser's native memory is only freed between turns of the event loop. */
const FILES_A_TURN = 100

/** The pages of a site. A file is read again only when it has changed. */
export class PageStore {
  /** Whether the pages have the fingerprints that a lock needs. */
  readonly isPrinted: boolean
  readonly #settings: Settings
  #readings: Reading[] = []
  #walkProblems: Problem[] = []

  constructor(settings: Settings, isPrinted: boolean) {
    this.isPrinted = isPrinted
    this.#settings = settings
  }

  static async read(settings: Settings, isPrinted: boolean): Promise<PageStore> {
    const store = new PageStore(settings, isPrinted)
    await store.scan()
    return store
  }

  /** Lists the folders again, and reads the files that are new or changed. */
  async scan(): Promise<void> {
    await loadParser()
    const { files, problems } = findContent(this.#settings)
    const idOf = ({ folder, absolute }: ContentFile) => `${folder.base}\0${absolute}`
    const known = new Map(this.#readings.map((reading) => [idOf(reading.source), reading]))
    const readings: Reading[] = []
    for (const source of files) {
      const stamp = stampOf(source.absolute)
      const before = known.get(idOf(source))
      readings.push(before?.stamp === stamp ? before : { source, stamp, result: this.#readPage(source) })
      if (readings.length % FILES_A_TURN === 0) await setImmediate()
    }
    this.#readings = readings
    this.#walkProblems = problems
  }

  /** Reads a known file again. Gives `false` for any other path, which takes a scan. */
  reread(absolute: string): boolean {
    const stamp = stampOf(absolute)
    const readings = stamp === '' ? [] : this.#readings.filter(({ source }) => source.absolute === absolute)
    for (const reading of readings) Object.assign(reading, { stamp, result: this.#readPage(reading.source) })
    return readings.length > 0
  }

  content(): Content {
    const content: Content = { pages: [], problems: [...this.#walkProblems] }
    for (const { result } of this.#readings) {
      if (result && 'rule' in result) content.problems.push(result)
      else if (result) content.pages.push(result)
    }
    return content
  }

  #readPage(source: ContentFile): Reading['result'] {
    const { allowsLateFrontmatter } = this.#settings.host
    return readPage(source, { isPrinted: this.isPrinted, allowsLateFrontmatter })
  }
}
