// In a request, `#` and `?` end the path and `!` ends a loader. No escape for them survives the resolver in both
// webpack and Rspack, so a file with one is asked for by a scheme of ours, which the resolver never sees.
import type { Compiler } from 'webpack'

const SCHEME = 'permaslug-file'
const MARKS = /[#?!]/g

export function requestFor(file: string, query: string): string {
  return file.match(MARKS) ? `${SCHEME}:${Buffer.from(file).toString('hex')}${query}` : file + query
}

export function resolveRequests(compiler: Compiler): void {
  const escaped = 'rspack' in compiler ? '\u200b$&' : '\0$&'
  compiler.hooks.compilation.tap(SCHEME, (_, { normalModuleFactory }) => {
    normalModuleFactory.hooks.resolveForScheme.for(SCHEME).tap(SCHEME, (data) => {
      const [, hex = '', query = ''] = /:(\w*)(.*)/.exec(data.resource) ?? []
      const path = Buffer.from(hex, 'hex').toString()
      Object.assign(data, { path, query, fragment: '', resource: path.replace(/[#?]/g, escaped) + query })
      return true
    })
  })
}
