export { type BatchOptions, slugifyAllAsync } from './batch.ts'
