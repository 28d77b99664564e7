// The little of Next.js's configuration that we read, so that this package needs none of its types.
import type { Configuration } from 'webpack'

export interface NextConfig {
  basePath?: string
  trailingSlash?: boolean
  output?: string
  pageExtensions?: string[]
  distDir?: string
  serverExternalPackages?: string[]
  compiler?: { runAfterProductionCompile?(build: { distDir: string; projectDir: string }): Promise<void> }
  turbopack?: { rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown> }
  webpack?: ((config: Configuration, context: unknown) => Configuration) | null
  redirects?(): Promise<object[]> | object[]
}
