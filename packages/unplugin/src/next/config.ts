// The parts of Next.js's configuration that we read, so that this package needs none of its types.
import type { Configuration } from 'webpack'

type Rewrites = object[] | { afterFiles?: object[] }

/** Both folders are absolute. */
export interface Build {
  distDir: string
  projectDir: string
}

export interface NextConfig {
  adapterPath?: string
  experimental?: { adapterPath?: string }
  basePath?: string
  trailingSlash?: boolean
  i18n?: { locales: readonly string[]; defaultLocale: string } | null
  output?: string
  pageExtensions?: string[]
  distDir?: string
  serverExternalPackages?: string[]
  compiler?: { runAfterProductionCompile?(build: Build): Promise<void> }
  turbopack?: { rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown> }
  webpack?: ((config: Configuration, context: unknown) => Configuration) | null
  headers?(): Promise<object[]> | object[]
  redirects?(): Promise<object[]> | object[]
  rewrites?(): Promise<Rewrites> | Rewrites
}

export function isAtLeast(version: string, oldest: string): boolean {
  return version.localeCompare(oldest, 'en', { numeric: true }) >= 0
}
