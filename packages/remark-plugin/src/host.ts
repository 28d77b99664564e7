// Shared with our bundler plugin. This is not part of the public API.
export { offerSite } from './running-sites.ts'
