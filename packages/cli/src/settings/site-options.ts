import { loadConfig, mergeOptions, type SiteOptions } from '@permaslug/site/config'
import { given } from '../flags/flags.ts'
import { headingFlags, linkFlags, lockFlags, type SiteFlags, siteOptionFlags } from '../flags/site.ts'
import { mergeSlugRule } from './slug-rule.ts'

/** The config file's options with the command line over them, so that the file need not be read again. */
export async function loadSiteOptions(dir: string | undefined, flags: SiteFlags): Promise<SiteOptions> {
  const { options } = await loadConfig(flags)
  return mergeOptions(options, given(flags, [...siteOptionFlags(), ...linkFlags(), ...lockFlags()]), {
    root: flags.root,
    config: false,
    content: dir,
    slug: mergeSlugRule(options.slug, flags),
    headings: given(flags, headingFlags()),
    dictionaries: flags.dictionaries,
  })
}
