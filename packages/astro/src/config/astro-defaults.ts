import { fileURLToPath } from 'node:url'
import { isLocale } from '@permaslug/core/content'
import type { SiteOptions } from '@permaslug/site'
import type { Host } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'

/** The ids in Starlight's layout that a link may name or a heading may want. */
const STARLIGHT_IDS = ['_top', 'theme-icons']

export function isStarlight({ integrations }: AstroConfig): boolean {
  return integrations.some(({ name }) => name === '@astrojs/starlight')
}

/** Astro takes any word for a locale; we can use only language tags. */
function languageOptions({ i18n }: AstroConfig): SiteOptions {
  if (!i18n) return {}
  const locales = i18n.locales.flatMap((each) => {
    const { path, codes } = typeof each === 'string' ? { path: each, codes: [each] } : each
    const locale = codes.find(isLocale)
    return locale ? { dir: path, locale } : []
  })
  const locale = locales.find(({ dir }) => dir === i18n.defaultLocale)?.locale ?? i18n.defaultLocale
  return isLocale(locale) ? { locales, slug: { locale } } : { locales }
}

/** Starlight pairs translations by their ids. */
function translationsOf(config: AstroConfig): Host['translations'] {
  const { i18n } = config
  if (!i18n || !isStarlight(config)) return undefined
  const dirs = i18n.locales.map((each) => (typeof each === 'string' ? each : each.path))
  const hasFolder = typeof i18n.routing === 'object' && i18n.routing.prefixDefaultLocale
  return {
    main: hasFolder ? i18n.defaultLocale : '',
    others: dirs.filter((dir) => dir !== i18n.defaultLocale),
  }
}

/** The options that follow from Astro's own. */
function astroDefaults(config: AstroConfig): SiteOptions {
  const { base, trailingSlash, build } = config
  return {
    base,
    // The rule by which Astro writes its own URLs.
    trailingSlash: trailingSlash === 'ignore' ? build.format === 'directory' : trailingSlash === 'always',
    headings: { aliases: 'github', ...(isStarlight(config) && { reserved: STARLIGHT_IDS }) },
    ...languageOptions(config),
  }
}

/** What Astro's config says of the site. */
export function astroHost(config: AstroConfig, isDev: boolean): Host {
  return {
    defaults: astroDefaults(config),
    publicDirs: [fileURLToPath(config.publicDir)],
    servedAt: config.base,
    isDev,
    translations: translationsOf(config),
    allowsLateFrontmatter: true,
  }
}
