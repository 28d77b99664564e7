// Every number that tunes recognition. A wrong match is worse than none, so each errs on the strict side.
// `overlap`, `kept` and `shared` are the measures of `Similarity`.

/** Finding candidates. */
export const SEARCH = {
  /** A hash that more lost items than this have says nothing about any of them. */
  crowd: 32,
  /** Candidates kept for each lost item. The right one is nearly always first, and a cap keeps the time linear. */
  candidates: 8,
  /** Two lost texts may be a copy and its original. Three that share a run were made from a template. */
  templateCopies: 3,
} as const

export const PAGE = {
  /** Hashes that stand for a page. With 64, an overlap is estimated to within about 0.06. */
  sketchSize: 64,
  /** Overlap from which a page in the same place is the same page, whatever else has appeared. */
  edited: 0.3,
  /** How far the best candidate must lead: more than the error of the estimate. */
  margin: 0.1,
  /** What an equal name, folder or title adds: just enough to break a tie. */
  nameBonus: 0.15,
  /** With an equal name or title, the text only has to show that it is no namesake. */
  withName: { overlap: 0.25, kept: 0.6 },
  /** Below this overlap the costly search for boilerplate could not help. */
  worthALook: 0.15,
  /** With no name to go by, this much of the text that stands nowhere else must agree. */
  ownText: { shared: 4, overlap: 0.4, kept: 0.7 },
  /** Equal copies, as in translated or versioned docs, differ within this many parts of their names. */
  nameParts: 4,
} as const

/** A page counts as merged into another that has most of its own text, and more than one sentence's chance. */
export const MERGED_PAGE = { share: 0.6, shared: 4 } as const

export const SECTION = {
  /** How far the best candidate must lead. Each bonus is above it, so any one of them breaks a tie. */
  margin: 0.05,
  /** A heading says more than a place does. */
  bonus: { name: 0.2, page: 0.1, parent: 0.1 },
  /** On its page and under its name, any real trace of the text will do. */
  inPlace: { overlap: 0.2 },
  /** The very same text on the same page, if it is longer than a phrase such as "See below". */
  sameText: { shared: 3 },
  /** The same name over so much of the same text needs no search for boilerplate. */
  moved: { overlap: 0.6, shared: 8 },
  /** Below this overlap the costly search for boilerplate could not help. */
  worthALook: 0.1,
  /** Under the same name on another page, a little text that stands nowhere else is enough. */
  sameName: { overlap: 0.2, kept: 0.5 },
  /** Under a new name the text is all the evidence, and more is needed where the page has changed too. */
  renamed: { samePage: 0.35, otherPage: 0.5, shared: 3 },
  /** A section that grew overlaps little with its past, but keeps most of it, boilerplate counted or not. */
  grown: { ownKept: 0.75, kept: 0.6 },
  /** Text that went into another section. Examples on different pages often share their set-up code. */
  absorbed: { samePage: { kept: 0.6, shared: 4 }, otherPage: { kept: 0.85, shared: 8 } },
  /** A section that only repeated another: nearly equal, over half a fingerprint. */
  copy: { overlap: 0.8, shared: 12 },
  /** Less will do where no other section of the site has their name. */
  soleCopy: { overlap: 0.3, shared: 4 },
} as const

/** A corrected heading is known on its own page, even over text from a template that other pages have too. */
export const TYPO = {
  /** Shorter words are one letter apart by chance, as `get` and `set` are. */
  shortestName: 4,
  /** The text may have been touched up in the same edit, but not replaced. */
  overlap: 0.5,
} as const

/** For sections whose text says too little, and whose place has to speak for them. */
export const PLACE = {
  /** A shorter name, such as `Options`, is part of many headings by chance. */
  tellingName: 10,
  /** For one page. Beyond it names are not compared, which keeps the time linear. */
  comparisons: 10_000,
  /** Pairs of letters in common: enough alone, as after a typo, or with any trace of the text. */
  reworded: { name: 0.7, nameWithText: 0.4 },
  /** In the same place, as little text is needed as under the same name. */
  text: { overlap: 0.2, kept: 0.5 },
  /** A subsection speaks for its parent only if its text came along, and not just its name. */
  child: { overlap: 0.3 },
  /** Subsections are evidence already, so their parent's name may differ a little more. */
  parentName: 0.6,
} as const

/**
 * For a section that no live one is, and part of which lives on in another: its heir. A candidate's score is the share of
 * the lost section's own text that it has, plus what else speaks for it.
 */
export const HEIR = {
  /** With nothing else to go by, about half of the text. A new section in the same place needs a sixth. */
  score: 0.4,
  /** Two hashes of a full fingerprint. Closer than that, the text was split and neither part is the heir. */
  margin: 0.08,
  /** Fewer hashes can be one stock phrase. A like heading and the same place each stand in for one, but not the last. */
  shared: 3,
  /** A share is taken of at least this many hashes, so that a short text is not all found by chance. */
  fewestHashes: 8,
  /** Each is worth a sentence or two of a section's text, and a heading most. */
  bonus: { name: 0.3, fresh: 0.1, place: 0.1, page: 0.05, mention: 0.1 },
  /** An old section of another page may have had the same sentences all along. */
  stranger: -0.1,
  /** Unrelated headings have up to this share of their pairs of letters in common. */
  likeName: 0.4,
  /** A run that more sections have is a stock phrase. A text that was repeated for each of three cases is not. */
  holders: 3,
  /** A subsection that lost its heading. Its parent is known, so text from a template counts too. */
  folded: { kept: 0.5, shared: 2 },
  /** A shorter name from code, such as `--dir`, means different things in different places. */
  codeName: { camelCase: 5, other: 8 },
  /** A heading follows its subsections if at least this share of them went to one page. */
  children: 0.5,
  /** Hashes in the sentence or two that only introduce subsections. */
  introduction: 23,
  /** With more sections lost at once, a whole folder has gone, and tracing each would take hundreds of megabytes. */
  mostTraced: 10_000,
  /** Below this score a candidate is not even worth suggesting. */
  hint: 0.25,
} as const

/** When a stored fingerprint is renewed although no URL has changed. */
export const DRIFT = {
  /** What finds a section under a new name on another page. */
  overlap: SECTION.renamed.otherPage,
  /** A section that only grew is found by what it kept, while that is not lost among the new. */
  kept: SECTION.grown.ownKept,
  grownOverlap: SECTION.renamed.samePage,
  /** Fewer hashes find nothing by themselves, old or new. */
  fewestHashes: SECTION.renamed.shared,
} as const
