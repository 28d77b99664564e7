// Every number that tunes the pairing of translated headings. They were fitted to translations of the docs of Vue, Vite
// and OpenTelemetry that lag by up to three years, also with sections removed and moved at random. A wrong pair counted
// four times as much as a missed one.

/**
 * What the words of two sections say, as the logarithm of the odds that one translates the other. If the share of the
 * words that they have in common is above `neutral`, it speaks for the pair, and below it against. `lacking` is the
 * weight of a number or a name from code that the other page does not have at all.
 */
export const WORDS = {
  heading: { weight: 12, neutral: 0.4, lacking: 0.5, limit: Infinity },
  body: { weight: 5, neutral: 0.5, lacking: 0.4, limit: Infinity },
  /** One line of code says nearly as much as many. The rest of it counts as part of the body. */
  code: { weight: 28, neutral: 0.7, lacking: 1, limit: 0.6 },
  /** The share is measured by the smaller section, since the original may have grown. This much of the rest counts too. */
  surplus: 0.05,
} as const

/** What two headings say as wholes, in the same measure. */
export const NAMES = {
  /** The heading was left untranslated, and each page has it once. */
  same: 20,
  /** Each has a number or a name from code that the other lacks, as in "Migrate from v6" and "Migrate from v7". */
  contradict: -10,
} as const

/** What the shapes of two sections say, in the same measure. */
export const SHAPE = {
  level: { same: 0.5, other: -4 },
  blockCount: { same: 0.5, other: -1.5 },
  /** Just one of the two has a block of code. */
  codeInOne: -5,
  /** Lengths are compared by the logarithm of their ratio. `slack` is added to both, since short texts vary most. */
  length: { weight: 3, neutral: 0.5, slack: 20 },
  /** The same for each of the first blocks, if there are equally many. One that is shorter than `telling` counts less. */
  block: { weight: 4, neutral: 0.45, compared: 8, telling: 80 },
  /** Both are the title at the top of their page. */
  titles: 8,
  /**
   * The pages have the same outline, and the two have the same place in it. Unlike shapes then say nothing. It does not
   * count where their words and code weigh less than `unless`.
   */
  sameOutline: { weight: 1.5, unless: -3 },
} as const

/** How likely each step is, beside the usual one in which the next heading translates the other page's next. */
export const STEP = {
  /** A heading has no counterpart. Such headings often come in a row. */
  lone: { afterPaired: 0.03, afterLone: 0.27 },
  /** A heading of the other page is passed over. After a lone heading, that is one section in place of another. */
  skip: { afterPaired: 0.045, afterLone: 0.3, eachMore: 0.4 },
  /** The counterpart stands anywhere else on the other page. It is more likely where other pairs are out of order. */
  jump: { least: 0.04, ifShuffled: 10 },
} as const

/** The chance that a pair must have, seen from either page. Being above a half, it allows a heading one counterpart. */
export const SURE = 0.9

/** Each heading is compared with at most this many. A longer page is cut into pieces, so that the time stays linear. */
export const MOST_HEADINGS = 300
