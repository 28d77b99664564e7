import { type Heading, isRecord } from '@permaslug/core/content'

interface AstroHeading {
  slug: string
  text: string
}

const signsAtEnd = (text: string) => text.length - text.replace(/#+$/, '').length

/**
 * Astro lists the headings after all plugins, by their text, and would take the `#` of an appended link for
 * part of it. `astro` is the object that it puts the list on.
 */
export function hideLinkSigns(astro: unknown, ours: readonly Heading[]): void {
  if (!isRecord(astro)) return
  const texts = new Map(ours.map(({ id, text }) => [id, text]))
  const withoutSign = (heading: AstroHeading) =>
    signsAtEnd(heading.text) > signsAtEnd(texts.get(heading.slug) ?? heading.text)
      ? { ...heading, text: heading.text.slice(0, -1) }
      : heading
  let headings = astro.headings as AstroHeading[] | undefined
  Object.defineProperty(astro, 'headings', {
    configurable: true,
    enumerable: true,
    get: () => headings?.map(withoutSign),
    set(list) {
      headings = list
    },
  })
}
