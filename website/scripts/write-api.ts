// Writes the API reference into `api`, from the type declarations that users install.
import { rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { Application, Converter, PageEvent, type TypeDocOptions } from 'typedoc'
import type { PluginOptions } from 'typedoc-plugin-markdown'
import manifest from '../../package.json' with { type: 'json' }
import { API_MODULES } from '../src/manual/api.ts'
import { ROOT } from '../src/manual/pages.ts'

function declarationOf(module: string): string {
  const target = manifest.exports[module.replace('permaslug', '.') as keyof typeof manifest.exports]
  return resolve(ROOT, String(target).replace(/\.js$/, '.d.ts')).replaceAll('\\', '/')
}

const entryPoints = API_MODULES.map(declarationOf)
const options: TypeDocOptions & PluginOptions = {
  plugin: ['typedoc-plugin-markdown'],
  entryPoints,
  tsconfig: 'scripts/tsconfig.api.json',
  out: 'api',
  router: 'module',
  flattenOutputFiles: true,
  readme: 'none',
  logLevel: 'Warn',
  skipErrorChecking: true,
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  validation: { notExported: false },
  groupOrder: ['Functions', 'Classes', 'Variables', 'Interfaces', '*'],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
  // TypeDoc numbers repeated headings in its own way, so it has to write the ids.
  useCustomAnchors: true,
}

const typedoc = await Application.bootstrapWithPlugins(options)
// A module is named for its import, not for its file.
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
  for (const module of context.project.children ?? []) {
    const file = context.getSymbolFromReflection(module)?.declarations?.[0]?.getSourceFile().fileName ?? ''
    module.name = API_MODULES[entryPoints.indexOf(file)] ?? module.name
  }
})
// Labels such as "Parameters" are repeated many times. As headings, their ids would shift with every new function.
typedoc.renderer.on(PageEvent.END, (page) => {
  page.contents = page.contents?.replace(/^#{4,} ([^{\n]+)$/gm, '**$1**')
})
const project = await typedoc.convert()
if (project) await typedoc.generateOutputs(project)
if (!project || typedoc.logger.hasErrors()) throw new Error('TypeDoc failed. Run `npm run build` first.')
// The site's menu lists the modules.
rmSync('api/README.md')
