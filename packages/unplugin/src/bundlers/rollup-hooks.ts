import { readFileSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import type { Host } from '@permaslug/site/host'
import type { MinimalPluginContext, Plugin } from 'rollup'
import type { Context } from '../context.ts'
import type { LiveSite } from '../live-site.ts'
import { literal } from '../module/literal.ts'
import { MODULE_ID } from '../module/routes-module.ts'
import { realFile, STAND_IN, standIn } from '../module/stand-ins.ts'
import { type Ending, withEnding } from './rollup-ending.ts'

export const RESOLVED_ID: string = `\0${MODULE_ID}`

/** Where Vite, Rollup and Rolldown differ. */
export interface Dialect {
  host(build: MinimalPluginContext): Host
  /** Whether readers will fetch this build's output, unlike a server bundle's. */
  isPublic(build: MinimalPluginContext): boolean
  /** Acts once the builds that belong with this one have succeeded too. */
  afterAll(build: MinimalPluginContext, action: () => void): void
}

/** Rolldown copies a `\` into the chunk's name, and its first releases a line break into a comment. */
const NOT_IN_IDS = /[?\\\n\r\u2028\u2029]/g

const ROLLUP: Dialect = {
  host: ({ meta }) => ({ isDev: meta.watchMode }),
  isPublic: () => true,
  afterAll: (_, action) => action(),
}

export const withSlashes = (file: string): string => file.replaceAll(sep, '/')

/** The hooks that give the routes module and its pages. A dev server needs no others. */
export function moduleHooks(
  context: Context,
  awkward: RegExp,
  isAsset?: (file: string) => boolean,
): Pick<Plugin, 'resolveId' | 'load'> {
  const importPage = (file: string) => `import(${literal(withSlashes(standIn(context.site, file, awkward)))})`
  return {
    resolveId: {
      filter: { id: [/^virtual:permaslug\/routes$/, STAND_IN] },
      handler(id) {
        if (id === MODULE_ID) return RESOLVED_ID
        if (!STAND_IN.test(id)) return null
        // A browser asks the dev server for a path from the root.
        const root = context.site.settings.host.defaults?.root ?? ''
        const ids = [id, resolve(root, `.${id}`), id.replace(/^\/@fs(?:\/(?=\w:))?/, '')]
        const found = ids.find((each) => realFile(context.site, each) !== each)
        return found && withSlashes(found)
      },
    },
    // It has no filter, since Rollup's never match an id that starts with `\0`.
    load(id) {
      if (id === RESOLVED_ID) {
        if (context.failure) throw context.failure
        return context.moduleCode(importPage)
      }
      const file = STAND_IN.test(id) ? realFile(context.site, id) : id
      if (file === id) return null
      if (!isAsset?.(id)) return readFileSync(file, 'utf8')
      // Inlined, as Vite does with any small asset. It would not find the file itself.
      return `export default ${literal(`data:text/plain;charset=utf-8;base64,${readFileSync(file, 'base64')}`)}`
    },
  }
}

export function buildHooks(context: Context, live: LiveSite, dialect: Dialect): Omit<Plugin, 'name'> {
  const endingOf = (build: MinimalPluginContext): Ending => ({
    written(outDir, warn) {
      if (dialect.isPublic(build)) context.writeRedirects(outDir).forEach(warn)
    },
    succeeded: () =>
      dialect.afterAll(build, () => {
        const guesses = context.finish(dialect.isPublic(build))
        if (guesses) build.info(guesses)
      }),
  })
  return {
    options: {
      order: 'post',
      handler(options) {
        return this.meta.watchMode ? null : withEnding(options, endingOf(this))
      },
    },
    async buildStart() {
      await context.refresh(dialect.host(this))
      const { dirs, files } = context.project.watched
      if (this.meta.watchMode) for (const path of [...dirs, ...files]) this.addWatchFile(path)
      if (dialect.isPublic(this)) for (const warning of context.warnings) this.warn(warning)
      if (context.failure) throw context.failure
    },
    shouldTransformCachedModule: ({ id }) => live.isOutdated(id) || null,
    generateBundle() {
      const asset = dialect.isPublic(this) && context.manifestAsset()
      if (asset) this.emitFile({ type: 'asset', ...asset })
    },
  }
}

export function rollupHooks(context: Context, live: LiveSite): Omit<Plugin, 'name'> {
  return { ...moduleHooks(context, NOT_IN_IDS), ...buildHooks(context, live, ROLLUP) }
}
