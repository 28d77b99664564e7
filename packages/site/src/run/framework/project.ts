// A framework such as Astro finds, parses and renders the Markdown itself. This is the site as it needs it.
import { join, resolve } from 'node:path'
import type { Heading } from '@permaslug/core/content'
import { HOST_RECORD, type HostRecord, type LoadedFolder, loaderOf } from '../../config/host-record.ts'
import type { ContentFolder, SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings, type Settings } from '../../config/settings.ts'
import { writeText } from '../../files/write-text.ts'
import { type LockState, lockPath, openLock } from '../../lock/lock-file.ts'
import { FrontmatterStore } from '../../read/markdown/frontmatter-store.ts'
import { escapeHeadingIds } from '../../read/markdown/parse.ts'
import { loadParser } from '../../read/markdown/satteri.ts'
import { pathKey } from '../../urls/paths.ts'
import { configFilesOf } from '../content/project.ts'
import { FrameworkBuild } from './build.ts'
import { FileNames, lockedHeadings } from './file-names.ts'
import type { FrameworkOutput, SeenPage } from './output.ts'
import { PredictedSite, type Prediction } from './predicted-site.ts'
import { readPages } from './read-pages.ts'
import type { ShownFiles } from './shown-files.ts'

/** The options and the lock of a framework's project, and all that the framework can ask of us with them. */
export class FrameworkProject {
  readonly settings: Settings
  /** The live site's copy is not merged in yet. */
  readonly lock: LockState
  readonly frontmatter: FrontmatterStore

  constructor(settings: Settings, lock: LockState) {
    // With its answer in the settings, no later step asks the live site again.
    this.settings = { ...settings, host: { ...settings.host, liveAnswer: lock.live } }
    this.lock = lock
    this.frontmatter = new FrontmatterStore(settings)
  }

  static async open(options: SiteOptions, host: Host): Promise<FrameworkProject> {
    const settings = await resolveSettings(options, host)
    const lock = await openLock(settings, settings.options.lock !== 'frozen')
    if (lock.lock.pages.length > 0 || lock.live?.kind === 'lock') await loadParser()
    return new FrameworkProject(settings, lock)
  }

  /** The config files and the lock. When one of them changes, open the project again. */
  get ownFiles(): string[] {
    return [...configFilesOf(this.settings), lockPath(this.settings)]
  }

  /** Where the committed lock has the page of each file. */
  get lockedPages(): [file: string, page: SeenPage][] {
    return this.lock.lock.pages.flatMap(({ file, path, removed, built }) =>
      file && !removed ? [[resolve(this.settings.root, file), { path: pathKey(path), built }]] : [],
    )
  }

  /** Gives slugs to the files that a collection loads from these folders. */
  nameFiles(folders: readonly ContentFolder[], collection: LoadedFolder): FileNames {
    return new FileNames(folders, this, loaderOf(collection))
  }

  /** The ids that a file's headings must have. It is empty unless only the lock can tell. */
  lockedHeadings(file: string, locale: string | undefined): Heading[] {
    return lockedHeadings(file, locale, this)
  }

  /** Escapes each `{#id}` of a heading in MDX, which would otherwise be a syntax error. */
  async escapeHeadingIds(mdx: string): Promise<string> {
    await loadParser()
    return escapeHeadingIds(mdx)
  }

  /** Reads the Markdown of the pages whose paths are known without a build. */
  predict(prediction: Prediction): Promise<PredictedSite> {
    return PredictedSite.open(this.settings, prediction)
  }

  /** Reads a build's output and matches it with the lock. */
  async readBuild(
    output: FrameworkOutput,
    shown: ShownFiles,
    predicted?: PredictedSite,
  ): Promise<FrameworkBuild> {
    const reading = { project: this, output, shown, predicted }
    return new FrameworkBuild(reading, await readPages(reading))
  }

  /** Leaves the record where the command finds it. */
  saveRecord(record: HostRecord): void {
    writeText(join(this.settings.root, HOST_RECORD), JSON.stringify(record), { fsync: false })
  }
}
