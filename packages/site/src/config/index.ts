export { loadDictionaries } from './dictionaries.ts'
export { CONFIG_FILES, loadConfig } from './load-config.ts'
export { mergeOptions, REDIRECT_FORMATS, type SiteOptions } from './options.ts'
