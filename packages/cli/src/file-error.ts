import { getSystemErrorMap } from 'node:util'
import { PermaslugError } from '@permaslug/core'

/** The system's own words, such as "permission denied", without the call and path that Node adds to them. */
function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? message
}

export function cannotRead(name: string, cause: unknown): PermaslugError {
  const isFolder = (cause as NodeJS.ErrnoException).code === 'EISDIR'
  const reason = isFolder ? 'it is a folder. Name a file' : reasonOf(cause)
  return new PermaslugError('invalid-input', `Cannot read ${name}: ${reason}.`, { cause })
}

export function cannotWrite(name: string, cause: unknown): PermaslugError {
  const { code } = cause as NodeJS.ErrnoException
  const reasons: Record<string, string> = {
    ENOENT: 'its folder does not exist. Create that first',
    EISDIR: 'it is a folder. Name a file',
  }
  const reason = reasons[code ?? ''] ?? reasonOf(cause)
  return new PermaslugError('write-failed', `Cannot write ${name}: ${reason}.`, { cause })
}

/** `place` is a file's name, followed by a line number or an index if that is known. */
export function badInput(place: string, problem: string): PermaslugError {
  return new PermaslugError('invalid-input', `${place}: ${problem}`)
}
