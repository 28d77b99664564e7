/** What went wrong, for programs. The message says it for people. */
export type ErrorCode =
  | 'invalid-option'
  | 'invalid-input'
  | 'input-too-large'
  | 'buffer-too-small'
  | 'unknown-character'
  | 'missing-dependency'
  | 'invalid-config'
  | 'missing-content'
  | 'invalid-lock'
  | 'live-site-failed'
  | 'git-failed'
  | 'wrong-folder'
  | 'write-failed'
  | 'content-problems'

interface ErrorDetails {
  cause?: unknown
  character?: string
  offset?: number
}

/** Every error that Permaslug throws on purpose. */
export class PermaslugError extends Error {
  override readonly name = 'PermaslugError'
  readonly code: ErrorCode
  /** With `unknown-character`: the character that has no mapping. */
  declare readonly character?: string
  /** With `unknown-character`: its index in the input, in UTF-16 code units. */
  declare readonly offset?: number

  constructor(code: ErrorCode, message: string, { cause, ...details }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause })
    this.code = code
    Object.assign(this, details)
  }
}

/** A value as an error message shows it: short, and on one line. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
