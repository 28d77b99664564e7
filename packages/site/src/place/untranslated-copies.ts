import type { Settings } from '../config/settings.ts'
import { mainPathOf, startOf } from '../name/translations.ts'
import { isUnder, pathKey, servedKey } from '../urls/paths.ts'
import type { Redirect } from './redirect-table.ts'

/** Adds a redirect for each untranslated copy of a page that moved, and drops any redirect at the path of a live copy. */
export function withCopies(
  redirects: Redirect[],
  routes: readonly { path: string }[],
  settings: Settings,
): Redirect[] {
  if (!settings.host.translations) return redirects
  const { main, others } = settings.host.translations
  const start = startOf(main, settings)
  const isMain = (path: string) => isUnder(start, path) && mainPathOf(path, settings) === undefined
  const live = new Set(routes.map(({ path }) => servedKey(path)))
  const isLive = (key: string) =>
    [key, mainPathOf(key, settings) ?? key].some((each) => live.has(servedKey(each)))
  const isFree = ({ from, to }: Redirect) => servedKey(from) === servedKey(to) || !isLive(pathKey(from))
  const own = redirects.filter(isFree)
  const taken = new Set(own.map(({ from }) => pathKey(from)))
  const copies = own
    .filter(({ from, to }) => isMain(from) && isMain(to))
    .flatMap(({ from, to }) =>
      others.map((dir) => {
        const copyOf = (path: string) => startOf(dir, settings) + path.slice(start.length)
        return { from: copyOf(from), to: copyOf(to) }
      }),
    )
  return [...own, ...copies.filter((copy) => isFree(copy) && !taken.has(pathKey(copy.from)))]
}
