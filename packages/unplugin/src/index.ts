export type { Options, WithSite } from './options.ts'
