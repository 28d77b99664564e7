import { relative, sep } from 'node:path'

const MARKDOWN = /\.(?:mdx?|markdown)$/i

export function isMarkdown(file: string): boolean {
  return MARKDOWN.test(file)
}

export function isMdx(file: string): boolean {
  return /\.mdx$/i.test(file)
}

/** A file's name as manifests and problems have it, on every system. */
export function projectPath(root: string, file: string): string {
  // `relative` takes long enough to show in a build, and most files are plainly below the root.
  const isPlain =
    sep === '/' && root.length > 1 && file.startsWith(`${root}/`) && !/\/(?:\.\.?)?(?:\/|$)/.test(file)
  return isPlain ? file.slice(root.length + 1) : relative(root, file).split(sep).join('/')
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

/** A device such as `con` or `aux.html`, a reserved character, or a dot or space at the end. */
const FORBIDDEN_ON_WINDOWS = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\.|$)|[<>:"|?*]|[. ]$/i

/**
 * Whether this is Windows, and it forbids a name in this `projectPath`. Node can create some such files all the same,
 * and other programs can then neither open nor delete them.
 */
export function isForbiddenName(path: string): boolean {
  return process.platform === 'win32' && path.split('/').some((name) => FORBIDDEN_ON_WINDOWS.test(name))
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}
