// Loaders run in other processes than the config does, and are given only JSON. Each process loads the site once.

import { existsSync } from 'node:fs'
import { type Host, type Project, SiteFollower } from '@permaslug/site/host'
import type { LoaderContext } from 'webpack'
import type { ResolvedOptions } from '../options.ts'
import { nextPages } from '../own-pages.ts'
import { readAnswer } from './main-process.ts'

export interface Setup {
  options: ResolvedOptions
  host: Host
  pageExtensions: string[] | undefined
  /** Those of Next.js's option `i18n`. */
  locales: readonly string[] | undefined
  /** The file that holds what the live site told the main process. */
  answerFile?: string | undefined
}

/** `setup` is a `Setup` as JSON, because Turbopack refuses an option that holds `undefined`. */
export type LoaderOptions = { setup: string }
export type Loader = LoaderContext<LoaderOptions>

const followers = new Map<string, SiteFollower>()

/** Adds to the host what the loaders' JSON options do not hold: a function, and the live site's answer. */
export function hostOf({ options, host, pageExtensions, locales, answerFile }: Setup): Host {
  const hasOwnPage = nextPages(options.site.root ?? '.', host.servedAt ?? '', pageExtensions, locales)
  return { ...host, hasOwnPage, liveAnswer: readAnswer(answerFile) }
}

export function projectFor({ setup }: LoaderOptions, file?: string): Promise<Project> {
  let follower = followers.get(setup)
  if (!follower) {
    const parsed: Setup = JSON.parse(setup)
    follower = new SiteFollower(parsed.options.site, hostOf(parsed))
    followers.set(setup, follower)
  }
  return follower.projectFor(file)
}

export function dependOn(loader: Loader, { dirs, files }: Project['watched']): void {
  for (const dir of dirs) loader.addContextDependency(dir)
  for (const file of files) {
    if (existsSync(file)) loader.addDependency(file)
    else loader.addMissingDependency(file)
  }
}
