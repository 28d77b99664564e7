import type { IncomingMessage, ServerResponse } from 'node:http'
import { splitUrl, withRestOf } from '../../urls/paths.ts'
import { redirectPage } from './html-page.ts'
import type { RedirectSource } from './source.ts'

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void

/** Answers a dev server's requests for old paths, by the site as it is at that moment. */
export function redirectMiddleware(currentSite: () => RedirectSource | undefined): Middleware {
  return (request, response, next) => {
    const table = currentSite()?.redirectTable
    // A server that is mounted below a base takes it off `url`.
    const url = (request as { originalUrl?: string }).originalUrl ?? request.url ?? ''
    const { path } = splitUrl(url)
    const isRead = request.method === 'GET' || request.method === 'HEAD'
    const html = table && isRead ? redirectPage(table, path) : undefined
    if (!table || html === undefined) return next()
    // A server never sees the hash, so where that decides the target it takes the page and its script.
    const to = table.movedFrom(path).length === 0 ? table.redirectFrom(path) : undefined
    response.writeHead(to === undefined ? 200 : 302, {
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-store',
      ...(to !== undefined && { location: withRestOf(url, to) }),
    })
    response.end(html)
  }
}
