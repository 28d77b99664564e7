import { includeMatcher, pathMatcher } from '../../config/globs.ts'
import type { SiteOptions } from '../../config/options.ts'
import { isHtml } from './built-files.ts'

/** A glob that ends in Markdown's extensions, such as `*.md` or `*.{md,mdx}`. */
const FOR_MARKDOWN = /^(?!.*html?[^./]*$).*\.[^./]*(?:md|markdown)[^./]*$/i

/**
 * `include` and `exclude`, for a file's name in the output. A config file serves all commands, so its globs for
 * Markdown do not apply here. `ownInclude` was given for this folder, and applies whole.
 */
export function pageFilter(
  { include = [], exclude = [] }: SiteOptions,
  ownInclude?: SiteOptions['include'],
): (name: string) => boolean {
  const forHtml = [include].flat().filter((glob) => !FOR_MARKDOWN.test(glob))
  const isIncluded = includeMatcher(ownInclude ?? (forHtml.length > 0 ? forHtml : undefined), isHtml)
  const isExcluded = excludeFilter(exclude)
  return (name) => isIncluded(name) && !isExcluded(name)
}

/** Whether `exclude` names a file of the output, or a folder that holds it. */
export function excludeFilter(exclude: SiteOptions['exclude'] = []): (name: string) => boolean {
  const matches = pathMatcher(exclude)
  return (name) => name.split('/').some((_, i, parts) => matches(parts.slice(0, i + 1).join('/')))
}
