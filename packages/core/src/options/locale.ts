import type { Expectation } from './check.ts'

const BCP_47 = /^[a-z]{2,3}(?:[-_][a-z0-9]{1,8})*$/i

export function isLocale(value: unknown): value is string {
  return typeof value === 'string' && BCP_47.test(value)
}

export const aLocale: Expectation = { expected: 'a language tag such as "de" or "pt-BR"', test: isLocale }

/** The language of a tag: `de` for `de_CH`. */
export function languageOf(locale: string | undefined): string | undefined {
  return locale?.split(/[-_]/, 1)[0]?.toLowerCase()
}
