import { decodeUrlPart } from '@permaslug/core/content'
import { joinPath, type Middleware, redirectMiddleware, splitUrl } from '@permaslug/site/host'
import type { Context } from './context.ts'

/** Serves what a build would write beside the bundle: the redirects and the manifest. */
export function devMiddleware(context: Context): Middleware {
  const redirect = redirectMiddleware(() => context.site)
  return (request, response, next) => {
    const { manifest } = context.options
    const path = decodeUrlPart(splitUrl(request.url ?? '').path)
    if (!manifest || path !== joinPath(context.site.settings.host.servedAt ?? '', manifest))
      return redirect(request, response, next)
    response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' })
    response.end(context.manifestAsset()?.source)
  }
}
