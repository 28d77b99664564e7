import { formatProblem, type Problem, throwOnErrors } from '@permaslug/site'
import type { AstroIntegrationLogger } from 'astro'

/** These rules have one remedy for the whole site, so only their first problem is printed. */
const SITE_WIDE = new Set(['missing-dictionary', 'romanized-script'])

/** Tells the user of each problem once. An error ends a build; a dev server goes on. */
export class Reporter {
  readonly #logger: AstroIntegrationLogger
  readonly #isDev: boolean
  readonly #told = new Map<string, Set<string>>()
  readonly #toldRules = new Set<string>()

  constructor(logger: AstroIntegrationLogger, isDev: boolean) {
    this.#logger = logger
    this.#isDev = isDev
  }

  inform(message: string): void {
    this.#logger.info(message)
  }

  /** Prints an error that keeps a dev server from reading the site. */
  fail(message: string): void {
    this.#logger.error(message)
  }

  /** `problems` replace those that `topic` had, so a problem that was corrected and comes back is printed again. */
  report(topic: string, problems: readonly Problem[]): void {
    const told = this.#told.get(topic)
    const lines = new Map(problems.map((problem) => [formatProblem(problem), problem]))
    this.#told.set(topic, new Set(lines.keys()))
    for (const [line, { rule, severity }] of lines) {
      if (told?.has(line) || this.#toldRules.has(rule)) continue
      if (SITE_WIDE.has(rule)) this.#toldRules.add(rule)
      if (severity === 'warning') this.#logger.warn(line)
      else if (this.#isDev) this.#logger.error(line)
    }
    if (!this.#isDev) throwOnErrors(problems)
  }
}
