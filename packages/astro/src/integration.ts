import type { SiteOptions } from '@permaslug/site'
import { checkSiteOptions } from '@permaslug/site/host'
import type { AstroIntegration } from 'astro'
import { Build } from './build/build.ts'
import { allowScripts } from './config/csp.ts'
import { current } from './current-session.ts'
import { serve } from './dev/serve.ts'
import { attachPlugins } from './markdown/attach.ts'
import { Session, type SessionSetup } from './session.ts'

function createHooks(options: SiteOptions, command: SessionSetup['command']): AstroIntegration['hooks'] {
  let session: Session
  let build: Build
  const end = () => {
    if (current.session === session) current.session = undefined
  }
  return {
    async 'astro:config:setup'({ config, logger, updateConfig }) {
      session = current.session = await Session.open({ config, options, logger, command })
      updateConfig(attachPlugins(session))
      if (session.project.lock.isOn) updateConfig(allowScripts(config))
      // `astro sync` fills Astro's cache, and has no hook for its end.
      if (command === 'sync') process.once('exit', () => session.routes.hasOnDemand && session.save())
      if (command !== 'build') return
      build = new Build(session)
      updateConfig({ vite: { plugins: build.vitePlugins } })
    },
    'astro:routes:resolved': ({ routes }) => session.setRoutes(routes),
    'astro:server:setup': ({ server }) => (session.isDev ? serve(session, server) : undefined),
    'astro:server:start': () => session.confirmCollections(),
    'astro:server:done': end,
    async 'astro:build:start'() {
      await session.confirmCollections()
      session.reporter.report('site', session.collections.problems)
    },
    'astro:build:generated': ({ dir }) => build.editPages(dir),
    'astro:build:done'({ dir }) {
      end()
      return build.finish(dir)
    },
  }
}

/** Gives headings readable ids, resolves and checks links, and redirects from URLs that have moved. */
export function permaslug(options: SiteOptions = {}): AstroIntegration {
  checkSiteOptions(options)
  return {
    name: '@permaslug/astro',
    hooks: {
      // Our real hooks go to the end of the list, because other integrations change the config. Starlight sets `i18n`.
      'astro:config:setup'({ command, updateConfig }) {
        if (command !== 'preview')
          updateConfig({ integrations: [{ name: 'permaslug', hooks: createHooks(options, command) }] })
      },
    },
  }
}
