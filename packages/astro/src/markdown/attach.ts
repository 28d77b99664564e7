import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import type { Finding } from '@permaslug/core/content'
import { hasErrors, type Problem } from '@permaslug/site'
import { escapeHeadingIds, projectPath, statOf } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import type { Session } from '../session.ts'
import { createCacheKey, spoilCache } from './cache-key.ts'
import { remarkPlugin } from './remark.ts'
import { satteriPlugin } from './satteri.ts'
import { liveView, type OnRendered } from './site-view.ts'

type ConfigUpdate = Parameters<Parameters<BaseIntegrationHooks['astro:config:setup']>[0]['updateConfig']>[0]

/** Astro has had one since 6.4. */
interface Processor {
  name: string
  options: { mdastPlugins: unknown[]; remarkPlugins: unknown[] }
}

/** Astro takes the front matter off an entry before it renders it. */
function linesAbove(file: string, source: string): number {
  const text = statOf(file) ? readFileSync(file, 'utf8') : ''
  return text.slice(0, Math.max(text.lastIndexOf(source), 0)).split('\n').length - 1
}

/** The site reports on its own pages, whether or not they are rendered. */
function problemsOf({ site }: Session, file: string, source: string, findings: Finding[]): Problem[] {
  if (findings.length === 0 || site.page(file)) return []
  const offset = linesAbove(file, source)
  const name = projectPath(site.settings.root, file)
  return findings.map((finding) => ({ ...finding, file: name, line: finding.line + offset }))
}

/** Sätteri accepts `{#id}` in MDX only with a feature that would change other syntax too. */
const mdxIdsPlugin = {
  name: 'permaslug:mdx-ids',
  enforce: 'pre',
  transform: {
    order: 'pre',
    filter: { id: /\.mdx$/ },
    handler(source: string, id: string) {
      const code = id.endsWith('.mdx') ? escapeHeadingIds(source) : source
      return code === source ? undefined : { code, map: null }
    },
  },
} as const

/**
 * Adds our plugin to Astro's Markdown processor, and gives the config that it needs besides.
 * The plugin fills `rendered` with each file that it works on.
 */
export function attachPlugin(session: Session, rendered: Map<string, Problem[]>): ConfigUpdate {
  const site = liveView(session)
  const cacheKey = createCacheKey(session)
  const onRendered: OnRendered = (file, source, findings) => {
    cacheKey.check(resolve(file), source)
    const problems = problemsOf(session, file, source, findings)
    // A build reports at its end, since Astro 5 and 6 would answer an error here with an empty page.
    rendered.set(resolve(file), problems)
    if (session.isDev) session.reporter.report(file, problems)
    // The next build has to find the error too.
    else if (hasErrors(problems)) spoilCache(session)
  }
  const key = { cacheKey: cacheKey.value }
  const remark = [remarkPlugin(site, onRendered), key] as [ReturnType<typeof remarkPlugin>, object]
  const { processor } = session.config.markdown as unknown as { processor?: Processor }

  if (!processor) return { markdown: { remarkPlugins: [remark] } }
  if (processor.name === 'unified') {
    processor.options.remarkPlugins.push(remark)
    return {}
  }
  if (processor.name === 'satteri') {
    // Astro compares configs as JSON.
    processor.options.mdastPlugins.push(Object.assign(satteriPlugin(site, onRendered), { toJSON: () => key }))
    return { vite: { plugins: [mdxIdsPlugin] } }
  }
  const remedy = 'Set `markdown.processor` to `satteri()` or `unified()`.'
  throw new PermaslugError(
    'invalid-config',
    `Permaslug has no plugin for the Markdown processor "${processor.name}". ${remedy}`,
  )
}
