import { messageOf, PermaslugError } from '../errors.ts'
import type { Dictionary } from '../options/types.ts'

/** The specifier is no literal, so a bundler neither follows it nor fails when the peer is absent. */
export function importPeer<Module>(specifier: string): Promise<Module> {
  return specifier.endsWith('.json')
    ? import(/* @vite-ignore */ /* webpackIgnore: true */ specifier, { with: { type: 'json' } })
    : import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)
}

/** Loads a dictionary once. A failure names the packages to install, and is not remembered. */
export function loadOnce(
  name: string,
  packages: string,
  load: () => Promise<Dictionary>,
): () => Promise<Dictionary> {
  let loading: Promise<Dictionary> | undefined
  return () => {
    loading ??= load().catch((cause: unknown) => {
      loading = undefined
      const reason = messageOf(cause).split('\n', 1)[0]
      throw new PermaslugError(
        'missing-dependency',
        `The ${name} dictionary could not be loaded. Install it with \`npm install --save-exact ${packages}\`. (${reason})`,
        { cause },
      )
    })
    return loading
  }
}
