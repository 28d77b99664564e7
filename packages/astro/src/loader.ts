export { type GenerateIdOptions, generateId } from './entries/generate-id.ts'
export { type GlobOptions, glob } from './entries/glob.ts'
