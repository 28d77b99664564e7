// Every number that tunes recognition. A wrong match is worse than none, so each errs on the strict side.
// To see what a change does, run `npm run replay` before and after it.

/** Limits that keep time and memory in line with the size of the site. */
export const SEARCH = {
  /** With more rivals than this, a hash, a name or a place says nothing about any one of them. */
  crowd: 32,
  /** Candidates kept for each lost page or section. The right one is nearly always the first. */
  candidates: 8,
  /** Hashes that stand for a page. With 64, an overlap is estimated to within about 0.06. */
  pageHashes: 64,
  /** Equal copies of a page, as in translated or versioned docs, differ within this many parts of their names. */
  nameParts: 4,
  /** With more sections lost at once, a whole folder has gone, and no page is read again to find their heirs. */
  mostTraced: 10_000,
} as const

/** How much text two pages or sections must share. `overlap` and `kept` are the measures of `Similarity`. */
export const TEXT = {
  /** Enough where the name or the place agrees too. A text that grew overlaps little, but keeps what it had. */
  some: { overlap: 0.2, kept: 0.5 },
  /** Enough by itself. */
  most: { overlap: 0.4, kept: 0.75 },
  /** Fewer shared hashes can be one common phrase. */
  phrase: 3,
  /** The hashes of one sentence. A share is taken of at least this many, so a short text is not all found by chance. */
  sentence: 8,
  /** Text that more sections have is stock text. Up to this many may be one text that was repeated for a few cases. */
  holders: 3,
} as const

/** How alike two headings must be. */
export const NAME = {
  /** Unrelated headings have up to this share of their pairs of letters in common. */
  related: 0.4,
  /** From this share on, one heading is a rewording of the other. */
  reworded: 0.7,
  /** Shorter names are alike by chance, as `get` and `set` are, or mean different things in different places. */
  shortest: 5,
} as const

/** A candidate's score is the share of the text that it has, plus what else speaks for it. */
export const SCORE = {
  /** For the same heading. */
  name: 0.3,
  /** For each lesser sign, such as the same page. It is above the margin, so one sign breaks a tie. */
  sign: 0.1,
  /** How far the best candidate must lead: two hashes of a full fingerprint. */
  margin: 0.08,
  /** What an heir needs: nearly half of the text, if nothing else speaks for it. */
  heir: 0.45,
  /** Below this, a candidate is not even suggested. */
  suggestion: 0.3,
} as const

/** A page counts as merged into another that took this share of its text. With less, it may have been split evenly. */
export const MERGED_SHARE = 0.6

/** When folders such as `v1` and `v2` are editions of one another. */
export const EDITION = {
  /** The share of the smaller folder's pages that the other must have. A major version may rename or rewrite half. */
  sharedPages: 0.4,
  /** The share of a page's text that its copy must have. Unrelated pages share less, even if they have one template. */
  sharedText: 0.25,
  /** The text of this many pages is compared, which tells as much as that of all. */
  pagesCompared: 30,
  /** This many of those are always enough. A major version may keep only a third of its pages, and an unrelated folder has none. */
  enoughPages: 6,
} as const
