import sindresorhusSlugify from '@sindresorhus/slugify'
import { slug as githubSlug } from 'github-slugger'
import { checkText } from './text/input.ts'

/**
 * The rule of GitHub, rehype-slug and Astro, by `github-slugger` itself.
 * @example github('a & b') // 'a--b'
 */
export function github(text: string): string {
  checkText(text)
  return githubSlug(text)
}

/**
 * `@sindresorhus/slugify` itself, with its default options.
 * @example sindresorhus('fooBar Ü') // 'foo-bar-ue'
 */
export function sindresorhus(text: string): string {
  checkText(text)
  return sindresorhusSlugify(text)
}
