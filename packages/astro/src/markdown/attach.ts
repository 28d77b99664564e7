import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { PermaslugError } from '@permaslug/core'
import type { Finding } from '@permaslug/core/content'
import { hasErrors, type Problem } from '@permaslug/site'
import { escapeHeadingIds, isLinkProblem, projectPath, statOf } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import type { Marks } from '../marks.ts'
import type { Session } from '../session.ts'
import { CacheKey } from './cache-key.ts'
import { rehypePlugin } from './rehype.ts'
import { remarkPlugin } from './remark.ts'
import { satteriHtmlPlugin, satteriPlugin } from './satteri.ts'
import { liveView, type OnRendered } from './site-view.ts'

type ConfigUpdate = Parameters<Parameters<BaseIntegrationHooks['astro:config:setup']>[0]['updateConfig']>[0]

/** Astro has had one since 6.4. */
interface Processor {
  name: string
  options: Record<'mdastPlugins' | 'hastPlugins' | 'remarkPlugins' | 'rehypePlugins', unknown[]>
  createRenderer(shared: unknown): Promise<Renderer>
}

interface Renderer {
  render(text: string, options?: { fileURL?: URL }): Promise<{ code: string }>
}

/** What differs between the versions of Astro. */
interface AnyAstroConfig {
  markdown: { processor?: Processor }
  legacy: object
  experimental: { headingIdCompat?: boolean }
}

/** Astro takes the front matter off an entry before it renders it. */
function linesAbove(file: string, source: string): number {
  const text = statOf(file) ? readFileSync(file, 'utf8') : ''
  return text.slice(0, Math.max(text.lastIndexOf(source), 0)).split('\n').length - 1
}

/** A dev server's site reports on its own pages, and a build checks links in its output. */
function problemsOf(
  { site, settings, isDev }: Session,
  file: string,
  source: string,
  all: Finding[],
): Problem[] {
  const findings = all.filter((finding) => (isDev ? !site?.page(file) : !isLinkProblem({ ...finding, file })))
  if (findings.length === 0) return []
  const offset = linesAbove(file, source)
  const name = projectPath(settings.root, file)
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

/** Sätteri has no cheap way to put a node first and last in every document, and none is needed for Markdown. */
function markRendered(processor: Processor, marksAround: (file: string) => [string, string]): void {
  const createRenderer = processor.createRenderer.bind(processor)
  processor.createRenderer = async (shared) => {
    const renderer = await createRenderer(shared)
    const render: Renderer['render'] = async (text, options) => {
      const result = await renderer.render(text, options)
      if (options?.fileURL?.protocol !== 'file:') return result
      const [start, end] = marksAround(fileURLToPath(options.fileURL))
      return { ...result, code: `<!--${start}-->${result.code}<!--${end}-->` }
    }
    return { ...renderer, render }
  }
}

/**
 * Adds our plugins to Astro's Markdown processor, and gives the config that they need besides.
 * They fill `rendered` with each file that they work on. A dev server has no use for `marks`.
 */
export function attachPlugins(
  session: Session,
  marks: Marks | undefined,
  rendered: Map<string, Problem[]>,
): ConfigUpdate {
  const site = liveView(session, marks)
  const cacheKey = new CacheKey(session, marks?.edition)
  const onRendered: OnRendered = (file, source, findings) => {
    cacheKey.check()
    const problems = problemsOf(session, file, source, findings)
    // A build reports at its end, since Astro 5 and 6 would answer an error here with an empty page.
    rendered.set(resolve(file), problems)
    if (session.isDev) session.reporter.report(file, problems)
    // The next build has to find the error too.
    else if (hasErrors(problems)) cacheKey.spoil()
  }
  const toJSON = () => cacheKey.toJSON()
  const { markdown, legacy, experimental } = session.config as unknown as AnyAstroConfig
  const { processor } = markdown

  if (processor?.name === 'satteri') {
    processor.options.mdastPlugins.push(Object.assign(satteriPlugin(site, onRendered), { toJSON }))
    processor.options.hastPlugins.push(satteriHtmlPlugin(site))
    if (site.marksAround) markRendered(processor, site.marksAround)
    return { vite: { plugins: [mdxIdsPlugin] } }
  }
  // Astro 5, which alone has this legacy flag, takes a dash off the end of an id.
  const trimsDash = 'collections' in legacy && !experimental.headingIdCompat
  const remark = Object.assign(remarkPlugin(site, onRendered), { toJSON })
  const rehype = rehypePlugin(site, trimsDash)
  if (!processor) return { markdown: { remarkPlugins: [remark], rehypePlugins: [rehype] } } as ConfigUpdate
  if (processor.name === 'unified') {
    processor.options.remarkPlugins.push(remark)
    processor.options.rehypePlugins.push(rehype)
    return {}
  }
  const remedy = 'Set `markdown.processor` to `satteri()` or `unified()`.'
  throw new PermaslugError(
    'invalid-config',
    `Permaslug has no plugin for the Markdown processor "${processor.name}". ${remedy}`,
  )
}
