import { type Dirent, readdirSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import { writeText } from '@permaslug/site/host'
import type { BuildResult, OnEndResult, PluginBuild } from 'esbuild'
import type { Context } from '../context.ts'
import { literal } from '../module/literal.ts'
import { MODULE_ID } from '../module/routes-module.ts'
import { standIn } from '../module/stand-ins.ts'
import { localPath } from './public-path.ts'

const namespace = 'permaslug'
const PAGE = 'permaslug-page:'

const messages = (texts: string[]) => texts.map((text) => ({ text }))

/** esbuild names a chunk after its file and imports it by that name, with nothing escaped, not even a quote. */
const AWKWARD = /[^\w .+,()\x80-\u2027\u202a-\uffff-]/g

function importPage(file: string): string {
  return basename(file).match(AWKWARD)
    ? `import(${literal(PAGE + file)}).then((module) => module.page)`
    : `import(${literal(file)})`
}

/** esbuild watches the entries of a folder, but not those of the folders in it. */
function foldersIn(context: Context, dir: string): string[] {
  let entries: Dirent[] = []
  try {
    entries = readdirSync(dir, { withFileTypes: true })
  } catch {
    // The site reports it, and its return is watched for.
  }
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(dir, name))
  return [
    dir,
    ...folders
      .filter((each) => context.project.isAffectedBy(each))
      .flatMap((each) => foldersIn(context, each)),
  ]
}

export function setUpEsbuild(build: PluginBuild, context: Context, isDev: boolean): void {
  const {
    absWorkingDir: root = process.cwd(),
    outdir,
    outfile,
    write = true,
    publicPath,
    logLevel,
  } = build.initialOptions
  const outDir = outdir ?? (outfile && dirname(outfile))
  const host = { defaults: { root }, servedAt: localPath(publicPath), isDev }

  let builds = 0

  build.onStart(async () => {
    // Callbacks run in the order that they were added, and another plugin's may fail the build.
    if (builds++ === 0) build.onEnd(finish)
    try {
      await context.refresh(host)
    } catch (error) {
      return { errors: [{ text: messageOf(error), detail: error }] }
    }
    const { failure } = context
    return {
      warnings: messages(context.warnings),
      errors: failure ? [{ text: failure.message, detail: failure }] : [],
    }
  })

  build.onResolve({ filter: /^virtual:permaslug\/routes$/ }, () => ({ path: MODULE_ID, namespace }))
  build.onResolve({ filter: /^permaslug-page:/ }, ({ path }) => {
    const file = path.slice(PAGE.length)
    return {
      path: relative(root, standIn(context.site, file, AWKWARD)),
      namespace,
      pluginData: file,
    }
  })
  // Its own resolver refuses a `*`.
  build.onResolve({ filter: /\*/, namespace }, ({ path }) => ({ path }))
  build.onLoad({ filter: /^/, namespace }, ({ pluginData: page }) => {
    if (page) return { contents: `export * as page from ${literal(page)}`, resolveDir: root }
    if (!context.isOpen) return { contents: '' }
    const { dirs, files } = context.project.watched
    const { manifest, problems, settings } = context.site
    const pages = [...manifest.routes, ...problems].map(({ file }) => resolve(settings.root, file))
    return {
      contents: context.moduleCode(importPage),
      resolveDir: root,
      watchDirs: dirs.flatMap((dir) => foldersIn(context, dir)),
      watchFiles: [...files, ...pages],
    }
  })

  build.onEnd(({ errors }) => {
    if (errors.length > 0 || !outDir || !write) return
    const asset = context.manifestAsset()
    if (asset) writeText(resolve(root, outDir, asset.fileName), asset.source)
  })

  function finish({ errors }: BuildResult): OnEndResult | undefined {
    if (errors.length > 0 || !outDir || !write || isDev || builds > 1) return undefined
    const warnings = context.writeRedirects(resolve(root, outDir))
    const guesses = context.finish()
    // esbuild takes only warnings and errors from a plugin.
    if (guesses && logLevel !== 'silent' && logLevel !== 'error') console.info(guesses)
    return { warnings: messages(warnings) }
  }
}
