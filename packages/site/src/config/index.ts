export { loadDictionaries } from './dictionaries.ts'
export { CONFIG_FILES, loadConfig } from './load-config.ts'
export { mergeOptions, type SiteOptions } from './options.ts'
