import { resolve } from 'node:path'
import { decodeUrlPart, encodeUrlPart } from '@permaslug/core/content'
import type { Manifest } from '@permaslug/site'
import { literal } from './literal.ts'
import { createLookup } from './lookup.ts'

export const MODULE_ID = 'virtual:permaslug/routes'

/** The expression that imports a page in one bundler, given its absolute file name. */
export type ImportPage = (file: string) => string

/** As JSON, data is parsed faster than as code, and a key such as `__proto__` is only a key. */
const data = (value: unknown) => `/* @__PURE__ */ JSON.parse(${literal(JSON.stringify(value))})`

export function routesModule(manifest: Manifest, root: string, importPage: ImportPage): string {
  // Without line numbers, an edit to a page's prose leaves this module and its hash as they were.
  const routes = manifest.routes.map((route) => ({
    ...route,
    headings: route.headings.map(({ line: _, ...heading }) => heading),
  }))
  const loaders = routes.map(({ file }) => `  () => ${importPage(resolve(root, file))},\n`)
  return `const loaders = [
${loaders.join('')}]
export const routes = ${data(routes)}.map((route, index) => ({ ...route, load: loaders[index] }))
export const redirects = ${data(manifest.redirects)}
export const movedAnchors = ${data(manifest.movedAnchors)}
export const resolve = /* @__PURE__ */ (${createLookup})(
  { routes, redirects, movedAnchors },
  ${decodeUrlPart},
  ${encodeUrlPart},
)
`
}
