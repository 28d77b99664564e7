import type * as Full from 'github-slugger'

/** GitHub's rule, using the runtime's version of Unicode in place of the library's list for Unicode 13. */
export function slug(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-')
}

export default class GithubSlugger implements Pick<Full.default, 'slug'> {
  readonly #repeats = new Map<string, number>()

  slug(text: string): string {
    const base = slug(text)
    let count = this.#repeats.get(base) ?? 0
    let anchor = base
    while (this.#repeats.has(anchor)) anchor = `${base}-${++count}`
    this.#repeats.set(anchor, 0).set(base, count)
    return anchor
  }
}
