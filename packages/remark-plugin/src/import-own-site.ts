import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'

/** The file name is a variable, so that no bundler follows the import and bundles Node's modules and the parser. */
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
