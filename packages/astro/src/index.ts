export type { SiteOptions as Options } from '@permaslug/site'
export { permaslug as default } from './integration.ts'
