import { resolve } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import { formatProblem, formatRedirects, type Problem, type Site, writeRedirects } from '@permaslug/site'
import type { NextConfig } from './config.ts'

export function print(problems: readonly Problem[]): void {
  for (const problem of problems) console.warn(formatProblem(problem))
}

/** For `redirects` in the config, whose entries are written as Vercel's are. Our paths have the base in them. */
export function serverRedirects(site: Site): object[] {
  const { text, warnings } = formatRedirects(site, 'vercel')
  print(warnings)
  return JSON.parse(text).redirects.map((redirect: object) => ({ ...redirect, basePath: false }))
}

/** Next.js has no hook after it has rendered and exported the pages, either of which may fail. Its exit tells. */
export function publishOnExit(
  site: Site,
  { output, distDir = '.next' }: NextConfig,
  projectDir: string,
): void {
  process.once('exit', (code) => {
    if (code !== 0) return
    try {
      // For an export, a `distDir` of the user's own names the export's folder.
      if (output === 'export')
        print(writeRedirects(site, resolve(projectDir, distDir === '.next' ? 'out' : distDir)))
      site.saveLock()
    } catch (error) {
      console.error(messageOf(error))
      process.exitCode = 1
    }
  })
}
