// Answers a request as a host would, from the files that an adapter hands it.
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { normalizeRoutes } from '@vercel/routing-utils'
import redirector from 'netlify-redirector'
import { expect } from 'vitest'
import { startServer } from './user-project.ts'

/** These two adapters leave it to the site's owner to serve the folder at the base. */
function fileAt(dir, base, request) {
  const path = decodeURIComponent(request).slice(base.length)
  const file = [path, `${path}/index.html`, `${path.replace(/\/$/, '')}.html`]
    .map((name) => join(dir, name))
    .find((each) => request.startsWith(base) && statSync(each, { throwIfNoEntry: false })?.isFile())
  return file && { status: 200, body: readFileSync(file, 'utf8') }
}

function overHttp(origin) {
  return async (request) => {
    const response = await fetch(origin + request, { redirect: 'manual' })
    return {
      status: response.status,
      location: response.headers.get('location'),
      body: await response.text(),
    }
  }
}

/** Each gives a function from a request's path to the answer. */
export const HOSTS = {
  /** The routes before `filesystem`, in order, then the files, and then the other routes. */
  async vercel(dir, base) {
    const { routes, error } = normalizeRoutes(
      JSON.parse(readFileSync(join(dir, '.vercel/output/config.json'), 'utf8')).routes,
    )
    expect(error).toBeNull()
    return (request) => {
      const file = fileAt(join(dir, '.vercel/output/static'), base, request)
      for (const { handle, src, caseSensitive, headers, status, continue: goesOn } of routes) {
        if (handle === 'filesystem' && file) break
        const pattern = src && new RegExp(src, caseSensitive ? '' : 'i')
        if (pattern?.test(request) && !goesOn)
          return { status, location: headers?.Location && request.replace(pattern, headers.Location) }
      }
      return file ?? { status: 404 }
    }
  },
  /** The first rule that matches, by Netlify's own matcher. A file wins over one that is not forced. */
  async netlify(dir, base) {
    const matcher = await redirector.parsePlain(readFileSync(join(dir, 'dist/_redirects'), 'utf8'), {})
    const none = () => ''
    return (path) => {
      const rule = matcher.match({
        scheme: 'https',
        host: 'example.com',
        path,
        query: '',
        getHeader: none,
        getCookie: none,
      })
      const file = fileAt(join(dir, 'dist'), base, path)
      return rule?.to && (rule.force || !file)
        ? { status: rule.status, location: rule.to }
        : (file ?? { status: 404 })
    }
  },
  /** The adapter's preview is Cloudflare's own runtime, with its reader of `_redirects`. */
  cloudflare: async (dir) =>
    overHttp(await startServer(dir, 'node_modules/.bin/astro', 'preview', '--host', '127.0.0.1')),
  node: async (dir) =>
    overHttp(await startServer(dir, 'node_modules/.bin/astro', 'preview', '--host', '127.0.0.1')),
}

/** Follows redirects, and pages that forward. `steps` has the status of each answer on the way. */
export async function follow(answer, request, steps = []) {
  const { status, location, body = '' } = await answer(request)
  const next = location ?? /http-equiv="refresh" content="0; ?url=([^"]*)"/.exec(body)?.[1]
  if (!next) return { path: request, status, body, steps }
  expect(steps.length, `a loop at ${request}`).toBeLessThan(4)
  return follow(answer, new URL(next, 'https://example.com').pathname, [...steps, status])
}
