import { createSlugify, type SlugOptions } from '@permaslug/core'
import sindresorhus, { slugifyWithCounter } from '@sindresorhus/slugify'
import GithubSlugger, { slug as github } from 'github-slugger'
import { readMarkdown } from './read-markdown.ts'

export interface Comparison {
  /** The text, and then its slug by Permaslug, by GitHub's rule and by `@sindresorhus/slugify`. */
  rows: string[][]
  notes: string[]
}

export function compareLines(source: string, options: SlugOptions): Comparison {
  const slugify = createSlugify(options)
  const lines = source.split('\n').filter((line) => line.trim() !== '')
  return { rows: lines.map((text) => [text, slugify(text), github(text), sindresorhus(text)]), notes: [] }
}

export function compareHeadings(source: string, options: SlugOptions): Comparison {
  const { headings, notes } = readMarkdown(source, options)
  const [githubSlugger, countedSindresorhus] = [new GithubSlugger(), slugifyWithCounter()]
  return {
    rows: headings.map(({ text, id }) => [text, id, githubSlugger.slug(text), countedSindresorhus(text)]),
    notes,
  }
}
