// Sätteri is a native binary. It is loaded only to read Markdown, so all else works where there is none.
import { PermaslugError } from '@permaslug/core'

type Satteri = typeof import('satteri')

let loaded: Satteri | undefined

function platformName(): string {
  const { platform, arch, report } = process
  if (platform !== 'linux') return `${platform}-${arch}`
  const { header } = report.getReport() as { header?: { glibcVersionRuntime?: string } }
  return `${platform}-${arch}-${header?.glibcVersionRuntime ? 'gnu' : 'musl'}`
}

/** Await it once before any Markdown is parsed. */
export async function loadParser(): Promise<void> {
  try {
    loaded ??= await import('satteri')
  } catch (cause) {
    const message =
      `The Markdown parser Sätteri cannot load its binary for ${platformName()}. Most likely node_modules or the ` +
      'lockfile comes from another system, or optional dependencies were left out. Remove both and run ' +
      '`npm install --include=optional` on this system. If Sätteri has no binary for it, run ' +
      '`npm install --force @bruits/satteri-wasm32-wasi`.'
    throw new PermaslugError('missing-dependency', message, { cause })
  }
}

export function parser(): Satteri {
  if (!loaded) throw new Error('`loadParser` was not awaited.')
  return loaded
}
