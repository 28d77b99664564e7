export type { Heading } from '@permaslug/core/content'
export { type Options, remarkPermaslug as default } from './plugin.ts'
