import { includeMatcher, pathMatcher } from '../../config/globs.ts'
import type { SiteOptions } from '../../config/options.ts'
import { isHtml } from './built-files.ts'

/** `include` and `exclude`, for a file's name in the output. Their defaults are for Markdown, and do not apply. */
export function pageFilter({ include, exclude = [] }: SiteOptions): (name: string) => boolean {
  const [isIncluded, isExcluded] = [includeMatcher(include, isHtml), pathMatcher(exclude)]
  return (name) =>
    isIncluded(name) && !name.split('/').some((_, i, parts) => isExcluded(parts.slice(0, i + 1).join('/')))
}
