import { createRequire } from 'node:module'
import { slugify } from '@permaslug/core'
import { slug as githubSlugger } from 'github-slugger'
import sindresorhus from 'sindresorhus-slugify-4'
import { barChart } from './chart.ts'
import { race } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

type Slugify = (text: string, options?: object) => string

const require = createRequire(import.meta.url)
const simov: Slugify = require('slugify')
const slug: Slugify = require('slug').default
const limax: Slugify = require('limax')
const transliteration: Slugify = require('transliteration').slugify

/** Each makes a lower-case slug with hyphens, which `slugify` does only when asked. */
const PEERS = {
  'github-slugger': (text: string) => githubSlugger(text),
  '@sindresorhus/slugify': (text: string) => sindresorhus(text),
  slugify: (text: string) => simov(text, { lower: true, strict: true }),
  slug: (text: string) => slug(text),
  limax: (text: string) => limax(text),
  transliteration: (text: string) => transliteration(text),
}
const PEER_NAMES = Object.keys(PEERS) as (keyof typeof PEERS)[]

function readEachCharacter(text: string): number {
  let sum = 0
  for (let i = 0; i < text.length; i++) sum += text.charCodeAt(i)
  return sum
}

/** A line on which a peer throws, as limax does on some, is left out for all. */
function isTakenByAll(text: string): boolean {
  try {
    for (const name of PEER_NAMES) PEERS[name](text)
    return true
  } catch {
    return false
  }
}

export const oneSlug: Section = {
  name: 'one-slug',
  title: 'One slug',
  run(corpus) {
    const contenders = { floor: readEachCharacter, ours: (text: string) => slugify(text), ...PEERS }
    const names = new Intl.DisplayNames('en', { type: 'language' })
    const results = [...corpus].map(([tag, texts]) => ({
      language: /^[a-z]{2,3}(-[A-Z][a-z]{3})?$/.test(tag) ? (names.of(tag) ?? tag) : tag,
      length: texts.join('').length / texts.length,
      times: race(contenders, texts.filter(isTakenByAll)),
    }))
    const rows = results.map(({ language, length, times }) => [
      language,
      whole(length),
      whole(times.floor),
      whole(times.ours),
      ...PEER_NAMES.map((peer) => ratio(times[peer] / times.ours)),
    ])
    const groups = results.map(({ language, times }) => ({
      label: language,
      values: [times.ours, times['github-slugger'], times.slugify, times['@sindresorhus/slugify']].map(
        (ns) => 1e3 / ns,
      ),
    }))
    return {
      markdown: table(['Text', 'Characters', 'Floor, ns', 'Permaslug, ns', ...PEER_NAMES], rows),
      chart: barChart(
        'Million slugs a second',
        ['Permaslug', 'github-slugger', 'slugify', '@sindresorhus/slugify'],
        groups,
      ),
    }
  },
}
