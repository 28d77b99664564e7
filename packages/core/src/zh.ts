export { chinese } from './dictionaries/chinese.ts'
