import { relative, resolve, sep } from 'node:path'
import { CONFIG_FILES } from '../../config/load-config.ts'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings, type Settings } from '../../config/settings.ts'
import { isInside } from '../../files/names.ts'
import { stampOf } from '../../files/stat.ts'
import { Queue } from '../../lists/queue.ts'
import { type LockState, lockPath, openLock, readLock, withLiveCopy } from '../../lock/lock-file.ts'
import { PageStore } from '../../read/markdown/page-store.ts'
import { isAlwaysSkipped } from '../../read/markdown/walk.ts'
import { Site } from './site.ts'

/** Everything that depends on the options. A change to the config file replaces all of it. */
interface State {
  settings: Settings
  configStamp: string
  store: PageStore
  lock: LockState
  site: Site
}

export function configFilesOf({ root, configFile, options }: Settings): string[] {
  if (options.config === false) return []
  return options.config && configFile ? [configFile] : CONFIG_FILES.map((name) => resolve(root, name))
}

const configStampOf = (settings: Settings) => configFilesOf(settings).map(stampOf).join()

const filesOf = (store: PageStore) => store.content().pages.map(({ key }) => key)

async function readState(options: SiteOptions | undefined, host: Host | undefined): Promise<State> {
  const settings = await resolveSettings(options, host)
  const opened = await openLock(settings)
  const store = await PageStore.read(settings, opened.isOn || settings.options.versions === true)
  const lock = withLiveCopy(opened, filesOf(store))
  return {
    settings,
    configStamp: configStampOf(settings),
    store,
    lock,
    site: new Site(settings, store.content(), lock),
  }
}

/** A site that follows its files, for dev servers and watch modes. `run/public.ts` describes its members. */
export class Project {
  readonly #open: () => Promise<State>
  #state: State
  readonly #queue = new Queue()

  constructor(state: State, open: () => Promise<State>) {
    this.#state = state
    this.#open = open
  }

  static async open(options?: SiteOptions, host?: Host): Promise<Project> {
    const open = () => readState(options, host)
    return new Project(await open(), open)
  }

  get site(): Site {
    return this.#state.site
  }

  get watched(): { dirs: string[]; files: string[] } {
    const { settings } = this.#state
    return {
      dirs: settings.folders.map(({ dir }) => dir),
      files: [...configFilesOf(settings), lockPath(settings)],
    }
  }

  isAffectedBy(path: string): boolean {
    const file = resolve(path)
    const { dirs, files } = this.watched
    return (
      files.includes(file) ||
      dirs.some((dir) => isInside(dir, file) && !relative(dir, file).split(sep).some(isAlwaysSkipped))
    )
  }

  /**
   * Takes in changes to the given files, or with none given looks for them. Calls run one after another.
   * If the config, the lock or a content folder cannot be read it rejects, and `site` stays as it was.
   */
  update(changed?: Iterable<string>): Promise<Site> {
    const files = changed && [...changed].map((file) => resolve(file))
    return this.#queue.add(() => this.#apply(files))
  }

  async #apply(files: string[] | undefined): Promise<Site> {
    const state = this.#state
    const { settings } = state
    if (configStampOf(settings) !== state.configStamp) {
      this.#state = await this.#open()
      return this.site
    }
    if (!files?.every((file) => state.store.reread(file))) await state.store.scan()
    if (stampOf(lockPath(settings)) !== state.lock.stamp)
      state.lock = withLiveCopy({ ...readLock(settings), live: state.lock.live }, filesOf(state.store))
    if (state.lock.isOn && !state.store.isPrinted) state.store = await PageStore.read(settings, true)
    state.site = new Site(settings, state.store.content(), state.lock, state.site)
    return state.site
  }
}

export async function loadSite(options?: SiteOptions, host?: Host): Promise<Site> {
  return (await readState(options, host)).site
}
