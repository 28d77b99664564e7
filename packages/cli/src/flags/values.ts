import { statSync } from 'node:fs'
import type { Replacements } from '@permaslug/core'
import { InvalidArgumentError } from 'commander'

export function wholeNumber(most = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value)) throw new InvalidArgumentError('It must be a whole number, 0 or more.')
    if (Number(value) > most) throw new InvalidArgumentError(`It must be ${most} or less.`)
    return Number(value)
  }
}

/** `--stopwords a,b --stopwords c` gives all three, and `--stopwords ''` none. */
export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((item) => item.trim())].filter((item) => item !== '')
}

/** Collects a repeated flag without splitting at commas, which have a meaning in globs. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

const JSON_START = /^\s*(?:\{|\[\s*[["\]])/

export function replacements(value: string): Replacements {
  if (!JSON_START.test(value)) return value
  try {
    return JSON.parse(value)
  } catch {
    if (value.includes('>')) return value
    throw new InvalidArgumentError(`Give JSON such as '{"ä":"ae"}', or rules such as 'ä > ae; ö > oe'.`)
  }
}

export function delimiter(value: string): string {
  if (value === 'tab' || value === '\\t') return '\t'
  if (/^[\t !#-~]$/.test(value)) return value
  throw new InvalidArgumentError('It must be one ASCII character other than a quote, or "tab".')
}

/** Refuses a mistyped `--root`, which would find no config file and silently give other slugs. */
export function existingFolder(value: string): string {
  if (statSync(value, { throwIfNoEntry: false })?.isDirectory()) return value
  throw new InvalidArgumentError('There is no such folder.')
}
