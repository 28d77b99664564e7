import type { Session } from './session.ts'

// Vite runs the content config, so the loader may be another copy of this package than the integration.
const KEY = Symbol.for('@permaslug/astro/session')
const holder = globalThis as { [KEY]?: Session | undefined }

/** The session of the running integration. Astro too runs one project at a time. */
export function currentSession(): Session | undefined {
  return holder[KEY]
}

export function startSession(session: Session): void {
  holder[KEY] = session
}

export function endSession(session: Session): void {
  if (holder[KEY] === session) holder[KEY] = undefined
}
