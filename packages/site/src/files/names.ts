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
  return relative(root, file).split(sep).join('/')
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}
