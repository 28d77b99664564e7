import type { SiteView } from '@permaslug/core/content'
import remarkPermaslug, { type Options } from '@permaslug/remark'
import { type LoaderOptions, projectFor } from './loader-site.ts'

type Transform = ReturnType<typeof remarkPermaslug>

/** The remark plugin, with the site that this process's loaders share. */
export default function remarkForNext(
  this: unknown,
  { setup, ...options }: LoaderOptions & Options,
): Transform {
  let site: SiteView
  const latest: SiteView = {
    get headingOptions() {
      return site.headingOptions
    },
    namingFor: (locale) => site.namingFor(locale),
    page: (file) => site.page(file),
  }
  const transform = remarkPermaslug.call(this, { ...options, site: latest })
  return async (tree, file) => {
    site = (await projectFor({ setup }, file.path)).site
    transform(tree, file)
  }
}
