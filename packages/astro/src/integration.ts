import { fileURLToPath } from 'node:url'
import type { Problem, SiteOptions } from '@permaslug/site'
import { checkSiteOptions, isLinkProblem } from '@permaslug/site/host'
import type { AstroIntegration } from 'astro'
import { endSession, startSession } from './current-session.ts'
import { serve } from './dev/serve.ts'
import { attachPlugin } from './markdown/attach.ts'
import { finishBuild } from './output/finish-build.ts'
import { redirectsForAstro } from './output/redirects.ts'
import { Session } from './session.ts'

function createHooks(options: SiteOptions): AstroIntegration['hooks'] {
  const rendered = new Map<string, Problem[]>()
  let session: Session
  let redirects: Record<string, string> = {}
  return {
    async 'astro:config:setup'({ config, command, logger, updateConfig }) {
      session = await Session.open({ config, options, logger, isDev: command === 'dev' })
      startSession(session)
      updateConfig(attachPlugin(session, rendered))
      if (command !== 'build') return
      redirects = redirectsForAstro(session)
      updateConfig({ redirects })
    },
    'astro:routes:resolved': ({ routes }) => session.setRoutes(routes),
    'astro:server:setup': ({ server }) => (session.isDev ? serve(session, server) : undefined),
    'astro:server:done': () => endSession(session),
    'astro:build:start'() {
      session.reporter.report(
        'site',
        session.problems.filter((problem) => !isLinkProblem(problem)),
      )
    },
    async 'astro:build:done'({ dir, pages }) {
      endSession(session)
      const paths = pages.map(({ pathname }) => pathname)
      await finishBuild(session, { outDir: fileURLToPath(dir), pages: paths, redirects, rendered })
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
