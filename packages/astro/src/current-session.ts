import type { Session } from './session.ts'

const KEY = Symbol.for('@permaslug/astro/session')
const holder = globalThis as { [KEY]?: { session?: Session | undefined } }
holder[KEY] ??= {}

/**
 * Holds the session of the running integration. It is global because Vite runs the content config, so a loader may
 * be in another copy of this package. Astro too runs only one project at a time.
 */
export const current: { session?: Session | undefined } = holder[KEY]
