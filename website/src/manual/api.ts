/** The modules in the API reference. The plugins for other bundlers have the types of `permaslug/vite`. */
export const API_MODULES = [
  'permaslug',
  'permaslug/site',
  'permaslug/astro',
  'permaslug/astro/loader',
  'permaslug/remark',
  'permaslug/vite',
  'permaslug/next',
  'permaslug/node',
  'permaslug/presets',
  'permaslug/ja',
  'permaslug/zh',
]

export const apiPageOf = (module: string): string => `api/${module.replaceAll('/', '.')}`
