import GithubSlugger, { slug } from 'github-slugger'
import type { HeadingSource } from './outline.ts'

type Source = Pick<HeadingSource, 'rawText' | 'explicitId'>

/** The anchor that GitHub's rule gives each heading. Headings with an explicit id are numbered after the others. */
export function githubAnchors(headings: readonly Source[]): string[] {
  const slugger = new GithubSlugger()
  return headings
    .map((heading) => (heading.explicitId === undefined ? slugger.slug(heading.rawText) : heading))
    .map((each) => (typeof each === 'string' ? each : slugger.slug(each.rawText)))
}

/** Finds the index of the heading that a decoded fragment leads to on GitHub, which ignores its case. */
export function githubLookup(headings: readonly Source[]): (fragment: string) => number | undefined {
  const indexes = new Map<string, number>()
  const add = (anchor: string, index: number) => {
    const key = anchor.normalize('NFC')
    if (!indexes.has(key)) indexes.set(key, index)
  }
  githubAnchors(headings).forEach(add)
  for (const [index, { rawText, explicitId }] of headings.entries()) {
    // GitHub shows `{#id}` as text, and editors trim the space that a tag leaves behind.
    if (explicitId !== undefined) add(slug(`${rawText} ${explicitId}`), index)
    if (rawText !== rawText.trim()) add(slug(rawText.trim()), index)
  }
  return (fragment) => indexes.get(fragment) ?? indexes.get(fragment.toLowerCase())
}
