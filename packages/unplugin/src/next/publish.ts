import { resolve } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import {
  formatGuesses,
  formatProblem,
  formatRedirects,
  type Problem,
  type Site,
  writeRedirects,
} from '@permaslug/site'
import { LOCK_FILE, writeText } from '@permaslug/site/host'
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

/** Call it once the code is compiled. */
export function publish(site: Site, { output, distDir = '.next' }: NextConfig, projectDir: string): void {
  const { publicLock } = site
  // A server has no output folder, and every host serves this one.
  if (publicLock && output !== 'export') writeText(resolve(projectDir, 'public', LOCK_FILE), publicLock)
  // Next.js has no hook after it has rendered and exported the pages, either of which may fail. Its exit tells.
  process.once('exit', (code) => {
    if (code !== 0) return
    try {
      // For an export, a `distDir` of the user's own names the export's folder.
      if (output === 'export')
        print(writeRedirects(site, resolve(projectDir, distDir === '.next' ? 'out' : distDir)))
      site.saveLock()
      const guesses = formatGuesses(site.guesses)
      if (guesses) console.info(guesses)
    } catch (error) {
      console.error(messageOf(error))
      process.exitCode = 1
    }
  })
}
