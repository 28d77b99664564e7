import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { matcher } from '@permaslug/site/host'
import { glob as astroGlob, type Loader, type LoaderContext } from 'astro/loaders'
import { currentSession } from '../current-session.ts'
import { followChanges } from '../dev/follow-changes.ts'
import { digestOf, fileDigest } from '../digests.ts'
import type { Collection } from '../discovery/collections.ts'
import { Session } from '../session.ts'
import { type GenerateIdOptions, generateId as ourGenerateId } from './generate-id.ts'
import { isAboutMissed, loadMissed } from './missed-files.ts'

export type GlobOptions = Parameters<typeof astroGlob>[0]

function describe({ base = '.', pattern, generateId }: GlobOptions, context: LoaderContext): Collection {
  // As in Astro, leaving out a folder leaves out all that is in it.
  const globs = [pattern].flat().flatMap((each) => (/^!(?!\()/.test(each) ? [each, `${each}/**`] : each))
  return {
    name: context.collection,
    dir: resolve(fileURLToPath(new URL(base, context.config.root))),
    namer: generateId ? 'user' : 'glob',
    matches: matcher(globs),
  }
}

async function sessionFor(
  collection: Collection,
  { config, logger, watcher }: LoaderContext,
): Promise<Session> {
  const shared = currentSession()
  if (shared && config.integrations.some(({ name }) => name === '@permaslug/astro')) {
    await shared.adopt(collection)
    return shared
  }
  const session = await Session.open({ config, options: {}, logger, isDev: !!watcher, only: collection })
  const report = () =>
    session.reporter.report(
      'site',
      session.problems.filter(({ severity }) => severity === 'error'),
    )
  report()
  if (watcher) followChanges(session, watcher, report)
  return session
}

/** Astro 5 calls an entry that is rendered again a duplicate. Real ones never reach it. */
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
      const { dir } = collection
      const session = await sessionFor(collection, context)
      // Astro asks for a file's digest right after its id, and gives only the text.
      let facts = ''
      const generateId = (source: GenerateIdOptions) => {
        const { entry, data } = source
        const ownId = options.generateId && String(options.generateId(source))
        facts = digestOf(entry, fileDigest(session.site, join(dir, entry)))
        return session.entries.name({ dir, entry, data, collection: collection.name, ownId })
      }
      const generateDigest: LoaderContext['generateDigest'] = (text) => context.generateDigest(text) + facts
      const loader = astroGlob({ ...options, generateId })
      const run = async (given: LoaderContext) => {
        await loader.load({ ...given, generateDigest, logger: withoutFalseAlarms(context.logger) })
        await loadMissed({ ...given, generateDigest }, collection, session.files, generateId)
      }

      await session.settled()
      const { site } = session
      await run(context)
      // Another loader may have added pages that these link to.
      await session.settled()
      const { watcher: _, ...unwatched } = context
      if (session.site !== site) await run(unwatched)
    },
  }
}
