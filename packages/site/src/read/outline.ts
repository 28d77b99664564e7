// The shape in which every reader returns a page. The later steps know nothing else about it.
import type { Place } from '../problems/problems.ts'

/** The depth of an entry, which is below that of any heading. An entry within another is deeper still. */
export const ENTRY_DEPTH = 7

/** An entry is a section without a heading, such as a term or a member of a class. Its `text` is its first words. */
export function isEntry({ depth }: { depth: number }): boolean {
  return depth >= ENTRY_DEPTH
}

/** A heading and the text below it, or an entry. A page's first has depth 0: its title, and the text above its headings. */
export interface Section {
  /** In Markdown, only an id that the author wrote. It is `''` for the first. */
  id: string | undefined
  depth: number
  text: string
  /** Its fingerprint. */
  print: string
  /** The ids of other anchors that the page has in this section, such as a hand-written `<a id>`. */
  anchors?: readonly string[] | undefined
}

/** An old path that the author asks to have redirected to a page. */
export interface Claim {
  from: string
  /** Where the author says so, as a problem's message starts: "In front matter `aliases`". */
  origin: string
  place: Place
}

/** Reads the text of each section again. With `inBlocks`, each text is in the form that `parseTextBlocks` takes. */
export type TextReader = (inBlocks?: boolean) => readonly string[]

export interface LivePage {
  /** The path that its name gives it, before a collision is settled. */
  path: string
  /** Its source, from the project's root and in NFC, if that is known. */
  file?: string | undefined
  /** The path that it lost in a collision, if that was settled before it was read. */
  wanted?: string | undefined
  /** Only a framework's build can find this page, so the command leaves it alone. */
  built?: true | undefined
  /** Set for a download or a picture, which has no sections and is known by this digest of its bytes. */
  bytes?: string | undefined
  /** It asks search engines to leave it out, so it is the last choice among copies of a page. */
  isNoindex?: boolean | undefined
  sections: readonly Section[]
  claims: readonly Claim[]
  /** Only translations, their originals and the pages that a lost section may have gone to are asked. */
  readTexts?: TextReader | undefined
}

/** A page whose path and ids are settled, as those of a built site are. */
export interface FinishedPage extends LivePage {
  /** The file that its problems are reported in, from the project's root. */
  shown: string
  /** Reads every id on the page. That is slow, and few pages need it. */
  readIds: () => ReadonlySet<string>
}

export function isFinished(page: LivePage): page is FinishedPage {
  return 'readIds' in page
}
