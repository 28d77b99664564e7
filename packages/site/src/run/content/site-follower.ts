import type { SiteOptions } from '../../config/options.ts'
import type { Host } from '../../config/settings.ts'
import { statOf } from '../../files/stat.ts'
import { Queue } from '../../lists/queue.ts'
import { Project } from './project.ts'

/** After a scan of all files, the next waits this many times as long as the scan took. Scans so take a tenth of a build at most. */
const REST_FACTOR = 10
/** A file system's clock lags behind ours by up to a tick of the kernel. */
const CLOCK_LAG_MS = 20

/** A site for a Markdown plugin or loader, which no watcher tells of changes. It looks for them by itself. */
export class SiteFollower {
  readonly #open: () => Promise<Project>
  #project: Project | undefined
  #lookedAt = 0
  #restsUntil = 0
  readonly #queue = new Queue()

  constructor(options: SiteOptions, host: Host) {
    this.#open = () => Project.open(options, host)
  }

  /** The project, with a site that is up to date for rendering a file. Calls run one after another. */
  projectFor(file?: string): Promise<Project> {
    return this.#queue.add(() => this.#look(file))
  }

  async #look(file: string | undefined): Promise<Project> {
    const start = Date.now()
    const changedAt = file === undefined ? start : (statOf(file)?.ctimeMs ?? 0)
    const isDue = start >= this.#restsUntil || changedAt + CLOCK_LAG_MS >= this.#lookedAt
    if (this.#project && !isDue) return this.#project
    // The first scan parses every file, so its time says nothing about the cost of later scans.
    const factor = this.#project ? REST_FACTOR : 0
    await this.#project?.update()
    this.#project ??= await this.#open()
    this.#lookedAt = start
    this.#restsUntil = Date.now() + (Date.now() - start) * factor
    return this.#project
  }
}
