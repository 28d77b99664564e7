import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'

/** No bundler can follow this import, so none takes Node's modules and a native parser into its bundle. */
export async function importOwnSite(file = './own-site.js'): Promise<typeof import('./own-site.ts')> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ file)
  } catch (cause) {
    throw new PermaslugError(
      'missing-dependency',
      `The remark plugin can load a site only in Node, from its installed package. Keep Permaslug out of the bundle (in Next.js, with \`serverExternalPackages\`), or leave out \`site\`. ${messageOf(cause)}`,
      { cause },
    )
  }
}
