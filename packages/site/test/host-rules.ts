import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { getTransformedRoutes } from '@vercel/routing-utils'
import { expect } from 'vitest'

export const read = (out, file) => readFileSync(join(out, file), 'utf8')

/** Where Vercel's routes send a request in the end. */
export function vercel(text) {
  const { routes, error } = getTransformedRoutes(JSON.parse(text))
  expect(error).toBeNull()
  return function follow(path, hops = 0) {
    const route = routes.find(({ src }) => new RegExp(src, 'i').test(path))
    if (!route?.headers) return path
    expect(hops, `a loop at ${path}`).toBeLessThan(5)
    return follow(path.replace(new RegExp(route.src, 'i'), route.headers.Location), hops + 1)
  }
}
