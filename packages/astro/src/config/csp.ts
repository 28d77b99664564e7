import { createHash } from 'node:crypto'
import { PAGE_SCRIPTS } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'

type Csp = boolean | { algorithm: string } | undefined

/** The config that lets our scripts run under Astro's content security policy, if the site has one. */
export function allowScripts(config: AstroConfig): object {
  // Astro 5 has the option under `experimental`.
  for (const key of ['security', 'experimental'] as const) {
    const csp: Csp = Reflect.get(config[key], 'csp')
    if (!csp) continue
    const algorithm = csp === true ? 'SHA-256' : csp.algorithm
    const name = algorithm.replace('SHA-', 'sha')
    const hashes = PAGE_SCRIPTS.map((code) => `${name}-${createHash(name).update(code).digest('base64')}`)
    return { [key]: { csp: { algorithm, scriptDirective: { hashes } } } }
  }
  return {}
}
