import { aString, oneOf, type Schema, strings } from '../options/check.ts'

export interface HeadingOptions {
  /**
   * Put before every generated id.
   * @default ''
   */
  prefix?: string | undefined
  /**
   * Ids that the layout uses.
   * @default []
   */
  reserved?: readonly string[] | undefined
  /**
   * `'number'` gives `fixed`, `fixed-1`. `'parent'` names every repeat after its parent: `2-0-fixed`, `1-0-fixed`.
   * @default 'number'
   */
  duplicates?: 'number' | 'parent' | undefined
  /**
   * Also emit the id that GitHub's rule gives, as an empty anchor, where it differs and is free.
   * @default false; in Astro 'github'
   */
  aliases?: 'github' | false | undefined
  /**
   * Link each heading to itself, around its text or after it.
   * @default false
   */
  autolink?: 'wrap' | 'append' | false | undefined
}

export const HEADING_SCHEMA: Schema<HeadingOptions> = {
  prefix: aString,
  reserved: strings,
  duplicates: oneOf('number', 'parent'),
  aliases: oneOf('github', false),
  autolink: oneOf('wrap', 'append', false),
}
