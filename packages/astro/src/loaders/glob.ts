import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { glob as astroGlob, type Loader, type LoaderContext } from 'astro/loaders'
import type { Collection } from '../collections/collections.ts'
import { current } from '../current-session.ts'
import { followChanges } from '../dev/follow-changes.ts'
import { Session } from '../session.ts'
import { type GenerateIdOptions, generateId as ourGenerateId } from './generate-id.ts'
import { isAboutMissed, loadMissed } from './missed-files.ts'

export type GlobOptions = Parameters<typeof astroGlob>[0]

function describe({ base = '.', pattern, generateId }: GlobOptions, context: LoaderContext): Collection {
  return {
    name: context.collection,
    dir: resolve(fileURLToPath(new URL(base, context.config.root))),
    globs: [pattern].flat(),
    hasOwnIds: generateId !== undefined,
  }
}

/** Without the integration, each loader has a session for its own collection. */
async function openAlone(
  collection: Collection,
  { config, logger, watcher }: LoaderContext,
): Promise<Session> {
  const command = watcher ? 'dev' : 'sync'
  const session = await Session.open({ config, options: {}, logger, command, isAlone: true })
  session.addCollection(collection)
  const report = () =>
    session.reporter.report(
      'site',
      session.collections.problems.filter(({ severity }) => severity === 'error'),
    )
  report()
  if (watcher) followChanges(session, watcher, report)
  return session
}

/** Astro 5 reports an entry that is rendered again as a duplicate. We catch real duplicates before it sees them. */
function withoutFalseAlarms(logger: LoaderContext['logger']): LoaderContext['logger'] {
  const filter = (level: 'warn' | 'error') => (message: string) => {
    if (!message.startsWith('Duplicate id') && !isAboutMissed(message)) logger[level](message)
  }
  return Object.assign(Object.create(logger), { warn: filter('warn'), error: filter('error') })
}

/** Astro's `glob` loader, with entries named by the site's rules. Two files with one id are an error. */
export function glob(globOptions: GlobOptions): Loader {
  const { generateId: namer, ...rest } = globOptions
  const options: GlobOptions = namer === ourGenerateId ? rest : globOptions
  // Lets Astro refuse a bad pattern where the user wrote it.
  astroGlob(options)
  return {
    name: 'glob-loader',
    async load(context) {
      const collection = describe(options, context)
      const hasIntegration = context.config.integrations.some(({ name }) => name === '@permaslug/astro')
      const session = (hasIntegration && current.session) || (await openAlone(collection, context))
      session.addCollection(collection)
      // Astro asks for a file's digest right after its id, and gives only the text.
      let lastEntry = ''
      const generateId = (source: GenerateIdOptions) => {
        const { entry, data } = source
        const ownId = options.generateId && String(options.generateId(source))
        lastEntry = entry
        return session.entries.name({ collection, entry, data, ownId })
      }
      // Astro 5 keeps an entry's old file name if a renamed file has the same id and text.
      const generateDigest: LoaderContext['generateDigest'] = (text) =>
        context.generateDigest(text) + lastEntry
      const logger = withoutFalseAlarms(context.logger)
      await astroGlob({ ...options, generateId }).load({ ...context, generateDigest, logger })
      await loadMissed(
        { ...context, generateDigest },
        collection.dir,
        session.collections.namesOf(collection),
        generateId,
      )
    },
  }
}
