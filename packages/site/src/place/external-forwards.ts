// Old URLs that `forward` has sent to another host.
import type { Correction } from '../lock/format.ts'
import { anchorKey, isExternal, pathKey, splitAnchor } from '../urls/paths.ts'

export interface ExternalForward {
  /** A path, or `/path#id`. */
  from: string
  to: string
}

/**
 * Returns a function that gives the URL on another host to which a target leads, if it does. The target may be
 * such a URL itself, or a URL of this site that has since been forwarded there.
 */
export function externalFinder(
  corrections: readonly Correction[],
  isLive: (url: string) => boolean,
): (target: string) => string | undefined {
  const holding = corrections.filter(({ from, overtaken }) => !overtaken && !isLive(from))
  const targets = new Map(holding.map(({ from, to }) => [anchorKey(from), to]))
  return (target) => {
    const passed = new Set<string>()
    let url: string | undefined = target
    while (url !== undefined && !isExternal(url) && !passed.has(url)) {
      passed.add(url)
      url = targets.get(anchorKey(url)) ?? targets.get(pathKey(splitAnchor(url)[0]))
    }
    return url !== undefined && isExternal(url) ? url : undefined
  }
}
