export { loadDictionaries } from './dictionaries.ts'
export { CONFIG_FILES, loadConfig } from './load-config.ts'
export { defineConfig, mergeOptions, type RedirectFormat, type SiteOptions } from './options.ts'
