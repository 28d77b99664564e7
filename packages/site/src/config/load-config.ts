import { existsSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { isRecord, messageOf } from '@permaslug/core/content'
import { parseJson } from '../files/json.ts'
import { readTextIfExists } from '../files/read-text.ts'
import { checkSiteOptions, type SiteOptions } from './options.ts'

export const CONFIG_FILES: readonly string[] = ['ts', 'js', 'mjs', 'json'].map(
  (type) => `permaslug.config.${type}`,
)

const MAX_BYTES = 16_000_000

function findConfig(root: string): string | undefined {
  const found = CONFIG_FILES.filter((name) => existsSync(resolve(root, name)))
  if (found.length > 1) {
    throw new PermaslugError('invalid-config', `Found ${found.join(' and ')} in ${root}. Keep one of them.`)
  }
  return found[0]
}

async function evaluate(file: string): Promise<unknown> {
  const source = readTextIfExists(file, MAX_BYTES)
  if (source === undefined) throw new Error('There is no such file. Correct the option `config`.')
  if (/\.json$/i.test(file)) return parseJson(source)
  const { createJiti } = await import('jiti')
  // Node would cache the module, and a dev server has to see an edit.
  const jiti = createJiti(file, { moduleCache: false, fsCache: false, interopDefault: false })
  const exports = await jiti.evalModule(source, { filename: file, async: true, forceTranspile: true })
  return isRecord(exports) && 'default' in exports ? exports.default : exports
}

/** The checked options in the project's config file, if it has one. */
export async function loadConfig({
  root = '.',
  config = findConfig(resolve(root)),
}: Pick<SiteOptions, 'root' | 'config'> = {}): Promise<{ options: SiteOptions; file: string | undefined }> {
  if (!config) return { options: {}, file: undefined }
  const file = resolve(root, config)
  try {
    const options = await evaluate(file)
    checkSiteOptions(options)
    if (options.root !== undefined || options.config !== undefined) {
      throw new Error('The options `root` and `config` say where to find this file. Pass them inline.')
    }
    return { options, file }
  } catch (cause) {
    const message = `${relative(root, file)}: ${messageOf(cause).replace(/\s*\n\s*/g, ' ')}`
    throw new PermaslugError(cause instanceof PermaslugError ? cause.code : 'invalid-config', message, {
      cause,
    })
  }
}
