import { decodeUrlPart } from '@permaslug/core/content'

/** A bundler's `publicPath`, if it says where on the site the output is served. It may also name a CDN, or be `auto`. */
export function localPath(publicPath: unknown): string | undefined {
  return typeof publicPath === 'string' && /^\/(?!\/)/.test(publicPath)
    ? decodeUrlPart(publicPath)
    : undefined
}
