import { relative } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { isRecord } from '@permaslug/core/content'
import type { Compiler, Configuration } from 'webpack'
import { withSlashes } from '../bundlers/rollup-hooks.ts'
import { requestFor, resolveRequests } from '../bundlers/webpack-requests.ts'
import { MODULE_ID } from '../module/routes-module.ts'
import { builtEntry } from './built-entry.ts'
import type { NextConfig } from './config.ts'
import type { LoaderOptions } from './loader-site.ts'

const MDX_LOADER = /@next[\\/]mdx[\\/]mdx-(js|rs)-loader/
const OUR_PLUGIN = /^(?:permaslug|@permaslug)\/remark$/

/** Puts our plugin last, or in the place where the user has listed it. */
function withOurPlugin(plugins: unknown[], options: LoaderOptions): unknown[] {
  const entries = plugins.map((plugin) => [plugin].flat() as [unknown, object?])
  const index = entries.findIndex(([plugin]) =>
    typeof plugin === 'function' ? plugin.name === 'remarkPermaslug' : OUR_PLUGIN.test(String(plugin)),
  )
  const ours = [builtEntry('remark-plugin'), { ...entries[index]?.[1], ...options }]
  return index < 0 ? [...plugins, ours] : plugins.with(index, ours)
}

function withOurLoader(use: unknown, options: LoaderOptions): unknown[] | undefined {
  const kind = isRecord(use) && typeof use.loader === 'string' ? MDX_LOADER.exec(use.loader)?.[1] : undefined
  if (!kind) return undefined
  if (kind === 'rs') {
    throw new PermaslugError(
      'invalid-option',
      '`experimental.mdxRs` runs no remark plugin, so pages would get no ids or links from Permaslug. Turn it off.',
    )
  }
  const mdx = use as { options?: { remarkPlugins?: unknown[] } }
  const remarkPlugins = withOurPlugin(mdx.options?.remarkPlugins ?? [], options)
  return [
    { ...mdx, options: { ...mdx.options, remarkPlugins } },
    { loader: builtEntry('page-loader'), options },
  ]
}

/** Adds our plugin and loader to each MDX rule of either bundler. A rule with no MDX loader is returned as it is. */
function extendMdxRules<Rules>(rules: Rules, options: LoaderOptions): Rules {
  if (Array.isArray(rules)) {
    const next = rules.flatMap((each) => withOurLoader(each, options) ?? [extendMdxRules(each, options)])
    return next.some((each, index) => each !== rules[index]) ? (next as Rules) : rules
  }
  if (!isRecord(rules)) return rules
  const changed = ['use', 'loaders', 'rules', 'oneOf']
    .map((key) => [key, extendMdxRules(rules[key], options)] as const)
    .filter(([key, value]) => value !== rules[key])
  return changed.length > 0 ? { ...rules, ...Object.fromEntries(changed) } : rules
}

export function turbopackWith(
  { turbopack = {} }: NextConfig,
  options: LoaderOptions,
  root: string,
): NonNullable<NextConfig['turbopack']> {
  const rules = Object.entries(turbopack.rules ?? {}).map(([glob, rule]) => [
    glob,
    extendMdxRules(rule, options),
  ])
  return {
    ...turbopack,
    rules: {
      ...Object.fromEntries(rules),
      'permaslug-routes.js': { loaders: [{ loader: builtEntry('routes-loader'), options }] },
    },
    resolveAlias: {
      ...turbopack.resolveAlias,
      [MODULE_ID]: `./${withSlashes(relative(root, builtEntry('permaslug-routes')))}`,
    },
  }
}

/** webpack's cache scans what the config imports, and prints two lines for each dynamic import of ours. This hides them. */
function hushCacheWarnings({ hooks }: Compiler): void {
  let wasOurs = false
  hooks.infrastructureLog.tap('permaslug', (_name, _type, args) => {
    const line = String(args?.[0])
    const isSecond = wasOurs && line.startsWith('Build dependencies behind this expression')
    wasOurs = /^Parsing of .*node_modules.(?:jiti|@?permaslug)\b.* for build dependencies failed/.test(line)
    return wasOurs || isSecond || undefined
  })
}

export function webpackWith(
  { webpack }: NextConfig,
  options: LoaderOptions,
): NonNullable<NextConfig['webpack']> {
  const carrier = builtEntry('permaslug-routes')
  function apply(compiler: Compiler): void {
    new compiler.webpack.NormalModuleReplacementPlugin(
      new RegExp(`^${MODULE_ID}$`),
      requestFor(carrier, ''),
    ).apply(compiler)
    resolveRequests(compiler)
    hushCacheWarnings(compiler)
  }
  return (given, context) => {
    const config: Configuration = webpack?.(given, context) ?? given
    const rules = [
      ...extendMdxRules(config.module?.rules ?? [], options),
      { include: carrier, loader: builtEntry('routes-loader'), options },
    ]
    return { ...config, module: { ...config.module, rules }, plugins: [...(config.plugins ?? []), { apply }] }
  }
}
