import { fileURLToPath } from 'node:url'
import type { Problem, SiteOptions } from '@permaslug/site'
import { checkSiteOptions } from '@permaslug/site/host'
import type { AstroIntegration } from 'astro'
import { endSession, startSession } from './current-session.ts'
import { serve } from './dev/serve.ts'
import { attachPlugins } from './markdown/attach.ts'
import { Marks } from './marks.ts'
import { finishBuild, type Observed, observeBuild } from './output/build.ts'
import { Session } from './session.ts'

function createHooks(options: SiteOptions): AstroIntegration['hooks'] {
  const rendered = new Map<string, Problem[]>()
  let session: Session
  let marks: Marks
  let observed: Observed | undefined
  return {
    async 'astro:config:setup'({ config, command, logger, updateConfig }) {
      const isDev = command === 'dev'
      session = await Session.open({ config, options, logger, isDev, isBuild: command === 'build' })
      startSession(session)
      if (!isDev) marks = new Marks(config)
      updateConfig(attachPlugins(session, marks, rendered))
    },
    'astro:routes:resolved': ({ routes }) => session.setRoutes(routes),
    'astro:server:setup': ({ server }) => (session.isDev ? serve(session, server) : undefined),
    'astro:server:start': () => session.confirm(),
    'astro:server:done': () => endSession(session),
    async 'astro:build:start'() {
      await session.confirm()
      session.reporter.report('site', session.collections.problems)
    },
    async 'astro:build:generated'({ dir }) {
      observed = await observeBuild(session, marks, fileURLToPath(dir))
    },
    async 'astro:build:done'({ dir: url }) {
      endSession(session)
      const dir = fileURLToPath(url)
      // Astro leaves out the hook above if it prerenders nothing.
      observed ??= await observeBuild(session, marks, dir)
      await finishBuild(session, observed, { dir, marks, rendered })
    },
  }
}

/** Gives headings readable ids, resolves and checks links, and redirects from URLs that have moved. */
export function permaslug(options: SiteOptions = {}): AstroIntegration {
  checkSiteOptions(options)
  return {
    name: '@permaslug/astro',
    hooks: {
      // The work is done last, wherever we stand in the list: Starlight, for one, sets `i18n` in its own turn.
      'astro:config:setup'({ command, updateConfig }) {
        if (command !== 'preview')
          updateConfig({ integrations: [{ name: 'permaslug', hooks: createHooks(options) }] })
      },
    },
  }
}
