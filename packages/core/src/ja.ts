export { japanese } from './dictionaries/japanese.ts'
