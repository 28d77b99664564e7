// Signs that scripts take a page over. A false sign only costs a small script.

/** React, Vue, Svelte, Solid, Qwik and Angular, and what is built on them. */
const HYDRATES =
  /<div\s(?:[^<>]*\s)?id=["']?(?:__docusaurus|__next|__nuxt|___gatsby|app|root)["'\s>]|__VP_|__next_f|__NEXT_DATA__|__NUXT|__sveltekit|__(?:reactRouter|remix)Context|\s(?:data-reactroot|data-server-rendered|data-hk|q:container|ng-version)[=\s>]|<!--(?:\[|\$)-->/
/** The setting of Material for MkDocs that swaps pages in place. */
const SWAPS_PAGES = '"navigation.instant"'

/** A framework compares the page with its own rendering, and would complain of an added element or drop it. */
export function isHydrated(html: string): boolean {
  return HYDRATES.test(html)
}

/** A script may follow the page's links in the browser's place. */
export function hasRouter(html: string): boolean {
  return isHydrated(html) || html.includes(SWAPS_PAGES)
}
