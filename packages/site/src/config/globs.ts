// Globs mean what they mean in Astro's loader, which finds its files with tinyglobby.
import { posix } from 'node:path'
import picomatch from 'picomatch'

type Globs = string | readonly string[]
type Matcher = (text: string) => boolean

/** `!(a|b)` is a pattern, and no negation. */
const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob)

export function globMatcher(globs: Globs): Matcher {
  const list = [globs].flat().map((glob) => glob.normalize('NFC'))
  const ignore = list.filter(isNegated).map((glob) => glob.slice(1))
  // Without `posix`, `[!_]` means `!` or `_`.
  const matches = picomatch(
    list.filter((glob) => !isNegated(glob)),
    { dot: true, posix: true, ignore },
  )
  return (text) => matches(text.normalize('NFC'))
}

/** `./drafts/` is `drafts`. */
function asPaths(globs: Globs): string[] {
  return [globs].flat().map((glob) => {
    const sign = isNegated(glob) ? '!' : ''
    return sign + posix.normalize(glob.slice(sign.length)).replace(/(?<=.)\/$/, '')
  })
}

/** Matches the path of a file or a folder. */
export function pathMatcher(globs: Globs): Matcher {
  return globMatcher(asPaths(globs))
}

/** Matches the path of a file. To leave out a folder is to leave out all that is in it. */
export function fileMatcher(globs: Globs): Matcher {
  return globMatcher(asPaths(globs).flatMap((glob) => (isNegated(glob) ? [glob, `${glob}/**`] : glob)))
}

/** Matches the option `include`. If it has only negations, they apply to the files that are included by default. */
export function includeMatcher(globs: Globs | undefined, isDefault: Matcher): Matcher {
  if (globs === undefined) return isDefault
  const list = [globs].flat()
  if (list.length === 0 || !list.every(isNegated)) return fileMatcher(list)
  const isKept = fileMatcher(['**', ...list])
  return (path) => isDefault(path) && isKept(path)
}
