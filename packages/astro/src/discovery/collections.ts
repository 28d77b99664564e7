import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { readCode } from './source-text.ts'

/** A content collection that is loaded from a folder. */
export interface Collection {
  name: string
  /** Absolute. */
  dir: string
  /** What names its entries: our `glob`, our `generateId`, the user's own function, or Astro. */
  namer: 'glob' | 'generateId' | 'user' | 'astro'
  /** Whether its pattern matches a path from `dir`. Known once our `glob` runs. */
  matches?: ((path: string) => boolean) | undefined
}

const DEFINITION = /([\w$-]+)["']?\s*[:=]\s*defineCollection\s*\(/g
const OUR_IMPORT = /import\s*\{([^}]*)\}\s*from\s*["'](?:@permaslug|permaslug)\/astro\/loader["']/g
const HIDDEN_OPTIONS = /\bloader\s*:\s*[\w$]+\s*\(\s*(?:[\w$]|\{[^)]*\.\.\.[\w$])/
const BASE = /\bbase\s*:\s*(?:["'`]([^"'`$]*)["'`]\s*[,}])?/

export function contentConfigFiles({ srcDir }: AstroConfig): string[] {
  return ['content.config', 'content/config'].flatMap((name) =>
    ['mjs', 'js', 'mts', 'ts'].map((type) => join(fileURLToPath(srcDir), `${name}.${type}`)),
  )
}

/** The code of the content config, or `''` if there is none. */
export function readContentConfig(config: AstroConfig): string {
  const file = contentConfigFiles(config).find((each) => statOf(each)?.isFile())
  return file ? readCode(file) : ''
}

/** The name that the file has for one of our exports. */
function localName(code: string, exported: string): string | undefined {
  const names = [...code.matchAll(OUR_IMPORT)].flatMap(([, list = '']) => list.split(','))
  return names
    .map((each) => each.trim().split(/\s+as\s+/))
    .find(([name]) => name === exported)
    ?.at(-1)
}

function namerOf(definition: string, code: string): Collection['namer'] | undefined {
  const given = /\bgenerateId\b(?:\s*:\s*([\w$]+))?\s*([,}])?/.exec(definition)
  if (given)
    return given[2] && (given[1] ?? 'generateId') === localName(code, 'generateId') ? 'generateId' : 'user'
  const loader = /\bloader\s*:\s*([\w$]+)\s*\(/.exec(definition)?.[1]
  if (loader === undefined) return undefined
  if (loader === localName(code, 'glob')) return 'glob'
  if (!/^(?:\w*glob|docsLoader)$/i.test(loader)) return undefined
  return HIDDEN_OPTIONS.test(definition) ? 'user' : 'astro'
}

/** `export const collections = { blog: posts }` gives the variable `posts` another name. */
function exportedName(variable: string, code: string): string {
  const pairs = /\bcollections\s*=\s*\{([^(}]*)/.exec(code)?.[1]?.matchAll(/([\w$-]+)["']?\s*:\s*([\w$]+)/g)
  return [...(pairs ?? [])].find(([, , value]) => value === variable)?.[1] ?? variable
}

/**
 * The collections that the text of the content config shows. Astro wants redirects, and keys its cache,
 * before it runs that file. Our `glob` later adds or corrects what is not plain to read here.
 */
export function declaredCollections(config: AstroConfig, code: string): Collection[] {
  const starts = [...code.matchAll(DEFINITION)]
  return starts.flatMap(({ 1: variable = '', index }, place) => {
    const definition = code.slice(index, starts[place + 1]?.index)
    const name = exportedName(variable, code)
    const namer = namerOf(definition, code)
    const base = BASE.exec(definition)?.[1]
    const usual = join(fileURLToPath(config.srcDir), 'content', name)
    const dir = base === undefined ? usual : resolve(fileURLToPath(config.root), base)
    return namer ? { name, dir, namer } : []
  })
}

/** The collections in order, with those that a loader has run for in place of what the text says. */
export function confirm(declared: readonly Collection[], running: readonly Collection[]): Collection[] {
  const misnamed = running.filter(({ name }) => !declared.some((each) => each.name === name))
  const isReplaced = ({ name, dir }: Collection) =>
    running.some((each) => each.name === name) || misnamed.some((each) => each.dir === dir)
  return [...declared.filter((each) => !isReplaced(each)), ...running].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  )
}
