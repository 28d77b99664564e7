import { invalidOption } from '../options/check.ts'

export default function sindresorhus(): never {
  throw invalidOption('slug', "cannot be 'sindresorhus' in a light entry. Pass that library's function.")
}
