import { readFileSync } from 'node:fs'

/** A string, which is kept, or a comment. A glob in a string looks like the start of one. */
const STRING_OR_COMMENT = /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)|\/\/.*|\/\*[\s\S]*?\*\//g

/** The code of a source file, without its comments. */
export function readCode(file: string): string {
  return readFileSync(file, 'utf8').replace(STRING_OR_COMMENT, '$1')
}
