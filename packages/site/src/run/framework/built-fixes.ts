// Only a framework's build knows where some links lead. It leaves their fixes for `check --fix`.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isRecord } from '@permaslug/core/content'
import type { LinkFix } from '../../check/links/resolver.ts'
import { HOST_RECORD } from '../../config/host-record.ts'
import { projectPath } from '../../files/names.ts'
import { statOf } from '../../files/stat.ts'
import { writeText } from '../../files/write-text.ts'

const FILE = `${dirname(HOST_RECORD)}/permaslug-fixes.json`

/** It changes when one of these files does, and when a file comes or goes beside them. */
function digestOf(root: string, files: readonly string[]): string {
  const hash = createHash('sha256')
  const paths = files.map((file) => join(root, file)).filter(statOf)
  for (const path of paths) hash.update(readFileSync(path)).update('\0')
  for (const dir of new Set(paths.map(dirname)))
    hash.update(
      readdirSync(dir)
        .filter((name) => !name.startsWith('.'))
        .sort()
        .join('\0'),
    )
  return hash.digest('hex')
}

/** `sources` are the Markdown files of the build, by their absolute names. */
export function saveBuiltFixes(root: string, fixes: readonly LinkFix[], sources: Iterable<string>): void {
  const files = fixes.length === 0 ? [] : [...sources].map((file) => projectPath(root, file))
  writeText(join(root, FILE), JSON.stringify({ fixes, files, digest: digestOf(root, files) }), {
    fsync: false,
  })
}

const isFix = (fix: unknown) =>
  isRecord(fix) && [fix.file, fix.from, fix.to].every((each) => typeof each === 'string')

/**
 * Gives nothing if no build has left its fixes, or if they are damaged. They are not `isCurrent` once the Markdown
 * has changed, because an old URL may then be in use again.
 */
export function readBuiltFixes(root: string): { fixes: LinkFix[]; isCurrent: boolean } | undefined {
  try {
    const { fixes, files, digest } = JSON.parse(readFileSync(join(root, FILE), 'utf8'))
    if (!fixes.every(isFix)) return undefined
    const existing = (fixes as LinkFix[]).filter(({ file }) => statOf(join(root, file)))
    return { fixes: existing, isCurrent: digest === digestOf(root, files) }
  } catch {
    return undefined
  }
}
