import type { Finding } from '@permaslug/core/content'
import remarkPermaslug from '@permaslug/remark'
import { hideLinkSigns } from './heading-list.ts'
import type { LiveView, OnRendered } from './site-view.ts'

type Transformer = (...input: Parameters<ReturnType<typeof remarkPermaslug>>) => Promise<void>

/** `@permaslug/remark`, with its messages passed on: Astro does not show them. */
export function remarkPlugin(site: LiveView, onRendered: OnRendered): (this: unknown) => Transformer {
  return function permaslug() {
    const transform = remarkPermaslug.call(this, { site })
    return async (tree, file) => {
      await site.settled()
      transform(tree, file)
      if (site.headingOptions.autolink) hideLinkSigns(file.data.astro, file.data.headings ?? [])
      const findings = file.messages
        .filter(({ source }) => source === 'permaslug')
        .map(({ ruleId = '', fatal, reason, line = 1, column = 1 }): Finding => {
          return {
            rule: ruleId as Finding['rule'],
            severity: fatal ? 'error' : 'warning',
            message: reason,
            line,
            column,
          }
        })
      if (file.path) onRendered(file.path, String(file), findings)
    }
  }
}
