// The light entry is the same engine. Its build puts the other files of this folder in the place of the large
// tables: see `STAND_INS` in tsdown.config.ts.
export { type ErrorCode, PermaslugError } from '../errors.ts'
export type { Replacements, SlugOptions } from '../options/types.ts'
export { createSlugger, type Slugger } from '../slug/slugger.ts'
export { createSlugify, slugify, slugifyAll } from '../slug/slugify.ts'
