import { groupBy } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import { pathKey } from '../urls/paths.ts'
import { SEARCH } from './thresholds.ts'

/** How many parts two paths have in common, counted from the start and from the end. */
function nearness(a: string, b: string): number {
  const run = (x: string[], y: string[]) =>
    [...x, undefined].findIndex((part, i) => part === undefined || part !== y[i])
  const [x, y] = [a.split('/'), b.split('/')]
  return run(x, y) + run(x.toReversed(), y.toReversed())
}

/**
 * The live file that each old one has become: the one at its path, or else the nearest one with the same bytes.
 * A file in the same version and language comes first.
 */
export function matchFiles<Old extends { path: string; bytes?: string | undefined }>(
  oldFiles: readonly Old[],
  files: readonly LivePage[],
  editionOf: (file: { path: string }) => string,
): Map<Old, LivePage> {
  const byPath = new Map(files.map((file) => [pathKey(file.path), file]))
  const byBytes = groupBy(files, ({ bytes }) => bytes)
  const byEdition = groupBy(files, (file) => `${editionOf(file)} ${file.bytes}`)
  const withSameBytes = ({ path, bytes = '' }: Old) =>
    (byEdition.get(`${editionOf({ path })} ${bytes}`) ?? byBytes.get(bytes))
      ?.slice(0, SEARCH.crowd)
      .sort((a, b) => nearness(path, b.path) - nearness(path, a.path))[0]
  const pairs = oldFiles.map((old) => [old, byPath.get(pathKey(old.path)) ?? withSameBytes(old)] as const)
  return new Map(pairs.flatMap(([old, file]) => (file ? [[old, file]] : [])))
}
