// Reads commands and files from a page of the manual, so that a test runs what the reader copies.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The code blocks of a page, in order. `file` is set where the text above says "Save … as `name`". */
export function blocksOf(page) {
  const text = readFileSync(join(import.meta.dirname, '../..', page), 'utf8')
  let heading = ''
  return [...text.matchAll(/(.*?)^```(\w+)\n(.*?)^```/gms)].map(([, above, language, code]) => {
    heading = [...above.matchAll(/^#+ (.+)/gm)].at(-1)?.[1] ?? heading
    return { heading, language, code, file: /Save [\w ]+ as `(.+?)`/.exec(above)?.[1] }
  })
}
