// What our bundler plugin shares with this one. It is not part of the public API.
export { offerSite } from './running-sites.ts'
