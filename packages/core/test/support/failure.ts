import { PermaslugError } from '@permaslug/core'
import { expect } from 'vitest'

/** The `PermaslugError` that a call throws. Any other outcome fails the test. */
export function failureOf(call) {
  try {
    call()
  } catch (error) {
    expect(error).toBeInstanceOf(PermaslugError)
    return error
  }
  return expect.unreachable('The call did not throw.')
}
