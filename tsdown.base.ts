import { dirname, isAbsolute, resolve } from 'node:path'
import type { Rolldown, UserConfig } from 'tsdown'

/** What every package's build shares: ESM for Node 20, with declarations. */
export const base: UserConfig = {
  format: 'esm',
  target: 'node20.19',
  fixedExtension: false,
  dts: { generator: 'oxc' },
}

/**
 * Builds the same source with some modules swapped. A key is a package's name, or a path from the package's
 * folder. A value is an absolute path to bundle, or else what the built file is to import.
 */
export function standIns(modules: Record<string, string>): Rolldown.Plugin {
  const keyOf = (name: string, folder = '.') => (name.startsWith('.') ? resolve(folder, name) : name)
  const swapped = new Map(Object.entries(modules).map(([name, standIn]) => [keyOf(name), standIn]))
  return {
    name: 'stand-ins',
    resolveId: {
      order: 'pre',
      handler(name, importer = '') {
        // Declarations stay those of the real modules.
        const id = importer.endsWith('.d.ts') ? undefined : swapped.get(keyOf(name, dirname(importer)))
        return id === undefined ? undefined : { id, external: isAbsolute(id) ? false : 'absolute' }
      },
    },
  }
}
