// A server has no output folder, so it serves the public lock from `public`. A task runner's cache restores only
// `.next`, though. Under one, a second copy goes there, and a rewrite serves it when `public` has none.
import { join } from 'node:path'
import { LOCK_FILE, writeText } from '@permaslug/site/host'
import type { Build, NextConfig } from './config.ts'

/** Whether Turborepo or Nx runs this build. */
const mayBeCached = () => Boolean(process.env.TURBO_HASH || process.env.NX_TASK_HASH)

export function writePublicLock(lock: Uint8Array, { projectDir, distDir }: Build): void {
  writeText(join(projectDir, 'public', LOCK_FILE), lock)
  if (mayBeCached()) writeText(join(distDir, 'static', LOCK_FILE), lock)
}

export function withCachedLock(config: NextConfig): NextConfig {
  if (!mayBeCached()) return config
  const source = `/${LOCK_FILE}`
  const destination = `/_next/static/${LOCK_FILE}`
  const rewrite = config.i18n
    ? { source: `/:locale${source}`, destination, locale: false }
    : { source, destination }
  // Without this, Next.js lets caches keep a file in `_next/static` for a year.
  const header = { source, headers: [{ key: 'Cache-Control', value: 'public, max-age=0' }] }
  return {
    ...config,
    headers: async () => [header, ...((await config.headers?.()) ?? [])],
    async rewrites() {
      const theirs = (await config.rewrites?.()) ?? []
      return Array.isArray(theirs)
        ? [rewrite, ...theirs]
        : { ...theirs, afterFiles: [rewrite, ...(theirs.afterFiles ?? [])] }
    },
  }
}
