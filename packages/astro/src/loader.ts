export { type GenerateIdOptions, generateId } from './loaders/generate-id.ts'
export { type GlobOptions, glob } from './loaders/glob.ts'
