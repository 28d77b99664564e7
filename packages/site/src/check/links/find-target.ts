import { dirname, join, posix, resolve } from 'node:path'
import { decodeUrlPart, indexKind, nameRoute } from '@permaslug/core/content'
import type { Settings } from '../../config/settings.ts'
import { PUBLIC_DIRS } from '../../config/settings.ts'
import { isMarkdown } from '../../files/names.ts'
import { hasOtherCase, statOf } from '../../files/stat.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import { mainPathOf } from '../../name/translations.ts'
import type { ContentPlan } from '../../place/plan-content.ts'
import { isLeftOutOfContent } from '../../read/markdown/walk.ts'
import {
  encodePath,
  isUnder,
  joinPath,
  pathKey,
  routePath,
  withoutExtension,
  withoutHtml,
} from '../../urls/paths.ts'
import type { Layout } from './layout.ts'

export type Target =
  /** `via` is the old path that the link reaches the page through. */
  | { kind: 'page'; index: number; via?: string }
  /**
   * `name` is the path or the file that is missing. `via` is set if sections have moved away from that path.
   * With `isLeftOut`, the file exists but is no page.
   */
  | {
      kind: 'missing'
      name: string
      via: string | undefined
      suggestion: string | undefined
      isLeftOut: boolean
    }
  /** An old path of a page that has no file here, such as an untranslated copy. */
  | { kind: 'redirect'; to: string; via: string }
  /** An asset, or a page that is not ours. */
  | { kind: 'other' }

const OTHER: Target = { kind: 'other' }
/** `.png`, but not the `.2` of `v1.2`. */
const FILE_EXTENSION = /\.[a-z][a-z\d]{0,7}$/i

const trimSlash = (path: string) => (path.endsWith('/') ? path.slice(0, -1) : path)

/** Finds what the path of a link, the part before `?` and `#`, stands for. */
export class TargetFinder {
  readonly #plan: ContentPlan
  readonly #layout: Layout
  readonly #settings: Settings
  readonly #onDisk = new Map<string, 'file' | 'folder' | 'none'>()

  constructor(plan: ContentPlan, layout: Layout, settings: Settings) {
    this.#plan = plan
    this.#layout = layout
    this.#settings = settings
  }

  find(from: NamedPage, written: string): Target {
    const name = decodeUrlPart(written).replaceAll('\\', '/')
    const isAbsolute = name.startsWith('/')
    const folders = isAbsolute ? ['.', from.page.folder.name] : [posix.dirname(from.page.key)]
    const files = folders.map((folder) => trimSlash(posix.join(folder, `./${name}`)))
    const named = isAbsolute ? undefined : this.#layout.byFile.get(files[0] as string)
    if (named !== undefined) return { kind: 'page', index: named }
    const path = this.asUrl(from, name)

    const page = isAbsolute
      ? this.#absolutePage(name, path, files)
      : this.#relativePage(name, path, files[0] as string)
    if (page !== undefined) return { kind: 'page', index: page }
    const existing = this.#existingFile(files, written, from)
    const isLeftOut =
      existing !== undefined && isMarkdown(existing) && isLeftOutOfContent(existing, this.#settings)
    if ((existing !== undefined && !isLeftOut) || this.#isOthers(path, files, written)) return OTHER
    const formerPaths = [
      ...(isAbsolute && !isMarkdown(name) ? [] : files.flatMap((file) => this.#routeOf(file) ?? [])),
      path,
    ]
    for (const via of formerPaths) {
      const to = this.#layout.table.targets.get(via) ?? this.#layout.table.targets.get(withoutHtml(via))
      const index = to === undefined ? undefined : this.#layout.byPath.get(pathKey(to))
      if (index !== undefined) return { kind: 'page', index, via }
      if (to !== undefined) return { kind: 'redirect', to, via }
    }
    if (!isLeftOut && !this.#isJudged(name, path, isAbsolute)) return OTHER
    const suggestion =
      isAbsolute && !isMarkdown(name)
        ? this.#nearPath(path)
        : this.#nearFile(from, files.at(-1) as string, formerPaths[0])
    return {
      kind: 'missing',
      name: !isAbsolute && isMarkdown(name) ? (files[0] as string) : path,
      via: formerPaths.find((each) => this.#layout.table.moved.has(each)),
      suggestion: isLeftOut ? undefined : suggestion,
      isLeftOut,
    }
  }

  /** Where a link's decoded path leads if it is read as a URL. */
  asUrl(from: NamedPage, name: string): string {
    const here = name.startsWith('/') ? '' : pathKey(this.#plan.owners.pathOf(from).replace(/[^/]*$/, ''))
    return trimSlash(posix.join('/', here, name))
  }

  #atPath(path: string): number | undefined {
    return this.#layout.byPath.get(path) ?? this.#layout.byPath.get(withoutHtml(path))
  }

  #absolutePage(name: string, path: string, files: string[]): number | undefined {
    return (
      this.#atPath(path) ??
      (isMarkdown(name)
        ? files.map((file) => this.#layout.byFile.get(file)).find((index) => index !== undefined)
        : undefined)
    )
  }

  /** A link names a file if it can. With trailing slashes, `../b/` means something else as a URL, and is one. */
  #relativePage(name: string, path: string, file: string): number | undefined {
    const { byStem } = this.#layout
    const asFile = byStem.get(file) ?? byStem.get(withoutHtml(file))
    const prefersUrl = this.#settings.trailingSlash && name.endsWith('/')
    return prefersUrl ? (this.#atPath(path) ?? asFile) : (asFile ?? this.#atPath(path))
  }

  #kindOf(path: string): 'file' | 'folder' | 'none' {
    return remember(this.#onDisk, path, () => {
      // The disk may spell a name in either Unicode form.
      const name = [path, path.normalize('NFD')].find(statOf)
      // A link in the wrong letter case works on a Mac's disk, but not on the host.
      if (name === undefined || hasOtherCase(this.#settings.root, name)) return 'none'
      return statOf(name)?.isDirectory() ? 'folder' : 'file'
    })
  }

  get #publicDirs(): string[] {
    const { host, root } = this.#settings
    return (host.publicDirs ?? PUBLIC_DIRS)
      .map((dir) => resolve(root, dir))
      .filter((dir) => this.#kindOf(dir) === 'folder')
  }

  #existingFile(files: string[], written: string, from: NamedPage): string | undefined {
    const beside = written.startsWith('/') ? [] : [join(dirname(from.page.absolute), decodeUrlPart(written))]
    return [...files.map((file) => join(this.#settings.root, file)), ...beside].find(
      (file) => this.#kindOf(file) === 'file',
    )
  }

  #isOthers(path: string, files: string[], written: string): boolean {
    const { root, host } = this.#settings
    const isFile = (file: string) => this.#kindOf(file) === 'file'
    // A folder of assets or examples is a fine thing to link to on GitHub.
    if (!written.startsWith('/') && this.#kindOf(join(root, files[0] as string)) === 'folder') return true
    if (host.hasPath?.(path) || host.hasOwnPage?.(path)) return true
    const mainPath = mainPathOf(path, this.#settings)
    if (mainPath !== undefined && this.#atPath(mainPath) !== undefined) return true
    const servedAt = joinPath(host.servedAt ?? '')
    if (!isUnder(servedAt, path)) return false
    const served = path.slice(servedAt.length)
    return this.#publicDirs.some((dir) =>
      [served, `${served}.html`, `${served}/index.html`].some((file) => isFile(join(dir, file))),
    )
  }

  /** Whether it is for us to say that nothing is there. */
  #isJudged(name: string, path: string, isAbsolute: boolean): boolean {
    const { base, folders, host } = this.#settings
    if (!isAbsolute && FILE_EXTENSION.test(name) && withoutHtml(name) === name) return true
    if (host.hasPath) return isUnder(base, path)
    if (path === '' || !folders.some((folder) => isUnder(folder.base, path))) return false
    // With no folder of assets in sight, we cannot know where they come from.
    return isMarkdown(name) || !FILE_EXTENSION.test(name) || this.#publicDirs.length > 0
  }

  /** The path that a file would have, or had before it was moved. */
  #routeOf(file: string): string | undefined {
    const folder = this.#settings.folders.findLast(({ name }) => name === '' || file.startsWith(`${name}/`))
    if (!folder) return undefined
    const name = file.slice(folder.name === '' ? 0 : folder.name.length + 1)
    const inFolder = isMarkdown(name) ? name : `${name}.md`
    try {
      const { slug } = nameRoute(
        inFolder,
        indexKind(inFolder, this.#settings) !== undefined,
        {},
        this.#settings,
        folder.locale,
      )
      return pathKey(routePath(folder.base, slug, false))
    } catch {
      return undefined
    }
  }

  #nearPath(path: string): string | undefined {
    const named = this.#plan.pages[this.#layout.guess('paths', path) ?? -1]
    return named && encodePath(this.#plan.owners.pathOf(named))
  }

  #nearFile(from: NamedPage, file: string, route: string | undefined): string | undefined {
    if (FILE_EXTENSION.test(file) && !isMarkdown(file)) return undefined
    const index =
      this.#layout.byPath.get(route ?? '\0') ??
      this.#layout.guess('stems', isMarkdown(file) ? withoutExtension(file) : file)
    const named = this.#plan.pages[index ?? -1]
    if (!named) return undefined
    const relative = posix
      .relative(posix.dirname(`/${from.page.key}`), `/${named.page.key}`)
      .replace(/[ %#?()]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    return relative.startsWith('../') ? relative : `./${relative}`
  }
}
