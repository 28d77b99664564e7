// An app is several builds, one for each environment, and a framework may prerender its pages after them all.
import type { Environment, Plugin, ResolvedConfig, ViteBuilder } from 'vite'

/** Vite loads the config anew for each environment, so the copies of the plugin meet here. */
const waiting = new WeakMap<Environment, (() => void)[]>()

/** Acts when the environment's app is built, or at once if it is built alone. */
export function afterApp(environment: Environment | undefined, action: () => void): void {
  const actions = environment && waiting.get(environment)
  if (actions) actions.push(action)
  else action()
}

function begin({ environments }: ViteBuilder): void {
  for (const environment of Object.values(environments)) waiting.set(environment, [])
}

async function end(builder: ViteBuilder): Promise<void> {
  const environments = Object.values(builder.environments)
  // Vite would do this next, with no hook after it.
  if (!environments.some(({ isBuilt }) => isBuilt)) for (const each of environments) await builder.build(each)
  for (const environment of environments) {
    for (const action of waiting.get(environment) ?? []) action()
    waiting.delete(environment)
  }
}

/** Adds hooks around the app's build, the second after those of all other plugins. Vite calls them from version 7. */
export function followApp(config: ResolvedConfig): void {
  ;(config.plugins as Plugin[]).push(
    { name: 'permaslug:begin', buildApp: { order: 'pre', handler: async (builder) => begin(builder) } },
    { name: 'permaslug:end', buildApp: { order: 'post', handler: end } },
  )
}
