// The problems that a site has accepted for now, so that a check fails only on new ones.
import { PermaslugError } from '@permaslug/core'
import { isRecord, messageOf } from '@permaslug/core/content'
import { parseJson } from '../files/json.ts'
import { readTextIfExists } from '../files/read-text.ts'
import { writeText } from '../files/write-text.ts'
import { compareText } from '../lists/collections.ts'
import { LOCK_FILE } from '../lock/format.ts'
import type { Problem } from '../problems/problems.ts'

const VERSION = 1
/** Room for about a million entries. */
const MAX_BYTES = 100_000_000

/** Each entry is the JSON of a rule and a target, as it stands on a line of the file. */
export type Baseline = ReadonlySet<string>

const entryOf = (rule: string, target: string) =>
  `{ "rule": ${JSON.stringify(rule)}, "target": ${JSON.stringify(target.normalize('NFC'))} }`

/**
 * A problem that has no target is known by its file. A problem that says the check itself is incomplete, or that
 * is about the lock, has no entry: to accept it would hide later problems too.
 */
function entryFor({ rule, target, file }: Problem): string | undefined {
  const isAboutRun = rule === 'wrong-base' || rule === 'unchecked-link' || file === LOCK_FILE
  return target === undefined && isAboutRun ? undefined : entryOf(rule, target ?? file)
}

function parseBaseline(text: string): Baseline {
  if (text.trim() === '') throw new Error('It is empty.')
  const data = parseJson(text)
  const { version, problems } = isRecord(data) ? data : ({} as Record<string, unknown>)
  if (typeof version !== 'number' || !Array.isArray(problems))
    throw new Error('It lacks `version` or `problems`, so it is no baseline.')
  if (version !== VERSION)
    throw new Error(`It has format version ${version}, and this release reads version ${VERSION}.`)
  const entries = problems.map((problem, index) => {
    if (isRecord(problem) && typeof problem.rule === 'string' && typeof problem.target === 'string')
      return entryOf(problem.rule, problem.target)
    throw new Error(`Problem ${index + 1} lacks \`rule\` or \`target\`.`)
  })
  return new Set(entries)
}

/** Returns nothing if there is no such file. */
export function readBaseline(file: string): Baseline | undefined {
  try {
    const text = readTextIfExists(file, MAX_BYTES)
    return text === undefined ? undefined : parseBaseline(text)
  } catch (cause) {
    // The reader's advice for a file that is too large is meant for content.
    const reason = messageOf(cause).replace(' Split it, or leave it out.', '')
    const remedy = 'Restore it, or delete it and make a new one with --update-baseline.'
    throw new PermaslugError('invalid-input', `Cannot read the baseline ${file}. ${reason} ${remedy}`, {
      cause,
    })
  }
}

export function baselineOf(problems: readonly Problem[]): Baseline {
  return new Set(problems.flatMap((problem) => entryFor(problem) ?? []))
}

/** A file with the same entries is left alone, whatever a code formatter did to it. */
export function writeBaseline(file: string, baseline: Baseline, old: Baseline | undefined): void {
  if (old?.size === baseline.size && [...baseline].every((entry) => old.has(entry))) return
  const lines = [...baseline].sort(compareText).map((entry) => `\n    ${entry}`)
  const text = `{\n  "version": ${VERSION},\n  "problems": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]\n}\n`
  if (Buffer.byteLength(text) > MAX_BYTES) {
    const message = `The baseline would be over the limit of ${MAX_BYTES / 1e6} MB. Leave out the commonest links with --ignore-links.`
    throw new PermaslugError('input-too-large', message)
  }
  writeText(file, text)
}

export interface BaselineResult {
  /** The problems that the baseline does not have. */
  problems: Problem[]
  /** How many of the baseline's entries are still problems. */
  known: number
  /** How many of them are not. */
  mended: number
}

export function applyBaseline(problems: readonly Problem[], baseline: Baseline): BaselineResult {
  const met = new Set<string>()
  const fresh = problems.filter((problem) => {
    const entry = entryFor(problem)
    if (entry === undefined || !baseline.has(entry)) return true
    met.add(entry)
    return false
  })
  return { problems: fresh, known: met.size, mended: baseline.size - met.size }
}
