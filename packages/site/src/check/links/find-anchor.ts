import { dirname, resolve } from 'node:path'
import {
  assignIds,
  decodeUrlPart,
  githubLookup,
  type Heading,
  idFinder,
  readingsOf,
} from '@permaslug/core/content'
import type { Settings } from '../../config/settings.ts'
import { isMarkdown } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import { idsOn, type PageIds } from '../../place/page-ids.ts'
import { readDocument } from '../../read/markdown/page.ts'
import { isFinished } from '../../read/outline.ts'

/** What browsers and Markdown processors provide: the top of the page, text fragments, and footnotes. `#!` and `#/a` are for scripts. */
const BUILT_IN = /^(?:_?top$|:~:|[!/]|footnote-label$|(?:user-content-)?fn(?:ref)?[-:\d])/i

interface AnchorIndex {
  findId: ReturnType<typeof idFinder>
  aliases?: Map<string, Heading>
  onGithub?: ReturnType<typeof githubLookup>
}

const indexes = new WeakMap<PageIds, AnchorIndex>()

function indexOf({ page }: NamedPage, { headings }: PageIds, settings: Settings): AnchorIndex {
  const { reserved = [] } = settings.headings
  return { findId: idFinder({ sources: page.headings, headings, anchors: page.anchors, reserved }) }
}

/** The headings of an imported file are on the page too. They are read only for a link that needs them. */
function findImported({ page, locale }: NamedPage, hash: string, settings: Settings): string | undefined {
  for (const specifier of page.imports) {
    try {
      const { headings: sources, anchors } = readDocument(
        resolve(dirname(page.absolute), specifier),
        specifier,
      )
      const { headings } = assignIds(sources, anchors, {
        naming: settings.namingFor(locale),
        options: settings.headings,
      })
      const found =
        idFinder({ sources, headings, anchors, reserved: [] })(hash) ??
        headings[githubLookup(sources)(decodeUrlPart(hash)) ?? -1]?.id
      if (found !== undefined) return found
    } catch {
      // The bundler reports an import that it cannot read.
    }
  }
  return undefined
}

/** The id that a heading with this GitHub anchor most likely had. The lock knows only our ids. */
export function asOwnId(fragment: string, locale: string | undefined, settings: Settings): string {
  try {
    return (settings.headings.prefix ?? '') + settings.namingFor(locale).slug(fragment)
  } catch {
    // The `slug` option may refuse text that is no heading's.
    return fragment
  }
}

/** The id that a fragment, as it is written, stands for on a page. `isOld` says that only an alias has it. */
export function findAnchor(
  named: NamedPage,
  ids: PageIds,
  hash: string,
  settings: Settings,
): { id: string; isOld?: true } | undefined {
  const fragment = decodeUrlPart(hash)
  // We do not know the ids of other kinds of file.
  if (fragment === '' || !(isMarkdown(named.page.file) || isFinished(named))) return { id: fragment }
  const index = remember(indexes, ids, () => indexOf(named, ids, settings))
  const id = index.findId(hash)
  if (id !== undefined) return { id }
  index.onGithub ??= githubLookup(named.page.headings)
  const heading = ids.headings[index.onGithub(fragment) ?? ids.synonyms?.get(fragment) ?? -1]
  if (heading) return { id: heading.id }
  index.aliases ??= new Map(
    ids.headings.flatMap((heading) => heading.aliases.map((alias) => [alias.normalize('NFC'), heading])),
  )
  const aliased = readingsOf(hash)
    .map((reading) => index.aliases?.get(reading))
    .find(Boolean)
  if (aliased) return { id: aliased.id, isOld: true }
  if (isFinished(named) && readingsOf(hash).some((id) => idsOn(ids).has(id))) return { id: fragment }
  const other = BUILT_IN.test(fragment) ? fragment : findImported(named, hash, settings)
  if (other !== undefined) return { id: other }
  const reworded = index.aliases.get(asOwnId(fragment, named.locale, settings))
  return reworded && { id: reworded.id, isOld: true }
}
