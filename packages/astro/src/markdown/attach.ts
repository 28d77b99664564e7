import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import type { Finding } from '@permaslug/core/content'
import { hasErrors, type Problem } from '@permaslug/site'
import { isLinkProblem, projectPath, statOf } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import type { Session } from '../session.ts'
import { CacheKey } from './cache-key.ts'
import { rehypePlugin } from './rehype.ts'
import { remarkPlugin } from './remark.ts'
import { satteriHtmlPlugin, satteriPlugin } from './satteri.ts'
import { liveView, type OnRendered } from './site-view.ts'

type ConfigUpdate = Parameters<Parameters<BaseIntegrationHooks['astro:config:setup']>[0]['updateConfig']>[0]

/** `markdown.processor`, which Astro has had since 6.4. */
interface Processor {
  name: string
  options: Record<'mdastPlugins' | 'hastPlugins' | 'remarkPlugins' | 'rehypePlugins', unknown[]>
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

/** A dev server reports on the predicted pages as a whole, and a build checks links in its output. This gives the rest. */
function problemsOf(session: Session, file: string, source: string, all: Finding[]): Problem[] {
  const { predicted, project, isDev } = session
  const findings = all.filter((each) =>
    isDev ? !predicted?.site.page(file) : !isLinkProblem({ ...each, file }),
  )
  if (findings.length === 0) return []
  const offset = linesAbove(file, source)
  const name = projectPath(project.settings.root, file)
  return findings.map((finding) => ({ ...finding, file: name, line: finding.line + offset }))
}

/** Sätteri accepts `{#id}` in MDX only with a feature that would change other syntax too. */
const mdxIdsPlugin = (session: Session) =>
  ({
    name: 'permaslug:mdx-ids',
    enforce: 'pre',
    transform: {
      order: 'pre',
      filter: { id: /\.mdx$/ },
      async handler(source: string, id: string) {
        const code = id.endsWith('.mdx') ? await session.project.escapeHeadingIds(source) : source
        return code === source ? undefined : { code, map: null }
      },
    },
  }) as const

/** Adds our plugins to Astro's Markdown processor, and returns the config that they also need. */
export function attachPlugins(session: Session): ConfigUpdate {
  const site = liveView(session)
  const cacheKey = new CacheKey(session)
  const onRendered: OnRendered = (file, source, findings) => {
    cacheKey.check()
    const problems = problemsOf(session, file, source, findings)
    // A build reports at its end, since Astro 5 and 6 would answer an error here with an empty page.
    session.rendered.set(resolve(file), problems)
    if (session.isDev) session.reporter.report(file, problems)
    // The next build has to render this file again, or it would pass.
    else if (hasErrors(problems)) cacheKey.spoil()
  }
  const toJSON = () => cacheKey.toJSON()
  const { markdown, legacy, experimental } = session.config as unknown as AnyAstroConfig
  const { processor } = markdown

  if (processor?.name === 'satteri') {
    processor.options.mdastPlugins.push(Object.assign(satteriPlugin(site, onRendered), { toJSON }))
    processor.options.hastPlugins.push(satteriHtmlPlugin(site))
    return { vite: { plugins: [mdxIdsPlugin(session)] } }
  }
  // Astro 5 takes a dash off the end of an id. Only that version has this legacy flag.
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
