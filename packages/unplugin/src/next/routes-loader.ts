import { relative } from 'node:path'
import { formatProblem, throwOnErrors } from '@permaslug/site'
import { withSlashes } from '../bundlers/rollup-hooks.ts'
import { requestFor } from '../bundlers/webpack-requests.ts'
import { writeDeclarations } from '../module/declarations.ts'
import { literal } from '../module/literal.ts'
import { publicManifest } from '../module/public-manifest.ts'
import { routesModule } from '../module/routes-module.ts'
import { dependOn, type Loader, projectFor, type Setup } from './loader-site.ts'

/** Gives the text of the routes module, whatever file it is run on. */
export default async function routesLoader(this: Loader): Promise<string> {
  const { options, host }: Setup = JSON.parse(this.getOptions().setup)
  const { site, watched } = await projectFor(this.getOptions())
  dependOn(this, watched)
  throwOnErrors(site.problems)
  // A build has printed them already.
  if (host.isDev) for (const problem of site.problems) this.emitWarning(new Error(formatProblem(problem)))
  writeDeclarations(site, options)
  // Turbopack takes no absolute file name.
  const request = (file: string) =>
    this._compiler ? requestFor(file, '') : `./${withSlashes(relative(this.context, file))}`
  return routesModule(
    publicManifest(site, options),
    site.settings.root,
    (file) => `import(${literal(request(file))})`,
  )
}
