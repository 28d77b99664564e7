// What the name of a folder says about the version or the language that it may hold.

/** These come after all numbers, oldest first. `''` is the folder that holds the versions. */
const RELEASED = ['lts', 'stable', '', 'current', 'latest']
const UNRELEASED =
  'beta next preview unstable edge canary nightly dev devel develop development main master unreleased'.split(
    ' ',
  )
/** `v2`, `1.x`, `3.4` or `version-1.2`, also with dashes for dots. A year alone, as in `2024`, is none. */
const NUMBER = /(?:(?:v|version-?|release-?)\d+|0|[1-9]\d{0,2}|\d{4}(?=\.))(?:[._-](?:\d+|x))*/
/** A number may say that it is not released yet, as `2.0-rc.1` and `13.x-next` do. */
const NUMBERED = new RegExp(
  `^${NUMBER.source}([.-]?(?:alpha|rc|pre|snapshot|${UNRELEASED.join('|')})[.-]?\\d*)?$`,
  'i',
)
const LANGUAGE_TAG = /^([a-z]{2})(?:[-_](?:[a-z]{2}|[a-z]{4}|\d{3}))?$/i

export function isVersionName(name: string): boolean {
  return NUMBERED.test(name) || (name !== '' && RELEASED.includes(name)) || UNRELEASED.includes(name)
}

export function isUnreleased(name: string): boolean {
  return UNRELEASED.includes(name) || NUMBERED.exec(name)?.[1] !== undefined
}

function rankOf(name: string): number[] {
  const word = [...RELEASED, ...UNRELEASED].indexOf(name)
  if (word >= 0) return [Number.MAX_SAFE_INTEGER, word]
  const numbers = name.slice(0, name.length - (NUMBERED.exec(name)?.[1]?.length ?? 0)).match(/\d+|x/gi) ?? []
  // `1.x` is newer than any `1.4`.
  return numbers.map((part) => (/x/i.test(part) ? Number.MAX_SAFE_INTEGER : Number(part)))
}

/** Orders the names of versions from the oldest to the newest. */
export function compareVersions(a: string, b: string): number {
  const [x, y] = [rankOf(a), rankOf(b)]
  const differences = (x.length > y.length ? x : y).map((_, i) => (x[i] ?? 0) - (y[i] ?? 0))
  return differences.find(Boolean) ?? Number(isUnreleased(b)) - Number(isUnreleased(a))
}

let languages: Intl.DisplayNames | undefined

/** `de`, `pt-BR` or `zh-Hans`, but not `js`. */
export function isLanguageName(name: string): boolean {
  const language = LANGUAGE_TAG.exec(name)?.[1]
  if (language === undefined) return false
  languages ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })
  return languages.of(language) !== undefined
}
