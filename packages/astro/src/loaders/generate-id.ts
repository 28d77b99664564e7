import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { throwOnErrors } from '@permaslug/site'
import { Claims } from '../collections/claims.ts'
import { idOfFile } from '../collections/entry-id.ts'
import { current } from '../current-session.ts'

export interface GenerateIdOptions {
  /** The file's path from `base`. */
  entry: string
  /** The loader's folder. */
  base: URL
  /** The entry's data, before validation. */
  data: Record<string, unknown>
}

let claims: Claims | undefined

/** Uses the default options, because a synchronous function cannot load the config file. */
function nameByDefaults(dir: string, entry: string, data: unknown): string {
  const id = idOfFile(dir, entry, data)
  claims ??= new Claims(process.cwd())
  const collision = claims.take(dir, join(dir, entry), id, false)
  throwOnErrors(collision ? [collision] : [])
  return id
}

/**
 * Names an entry by the site's rules, for a loader that takes such a function. Without the integration it
 * uses the default options.
 * @example docsLoader({ generateId })
 */
export function generateId({ entry, base, data }: GenerateIdOptions): string {
  const dir = resolve(fileURLToPath(base))
  const { session } = current
  if (!session) return nameByDefaults(dir, entry, data)
  session.addCollection({ dir })
  return session.entries.name({ collection: { dir }, entry, data })
}
