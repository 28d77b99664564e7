import { execFileSync } from 'node:child_process'
import { globSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Packs the root package once. Tests get its file name with `inject('tarball')`. */
export default function pack({ provide }) {
  const dir = mkdtempSync(join(tmpdir(), 'permaslug-tarball-'))
  const cwd = join(import.meta.dirname, '../..')
  execFileSync(process.execPath, [process.env.npm_execpath, 'pack', '--pack-destination', dir], {
    cwd,
    stdio: 'pipe',
  })
  provide('tarball', globSync(join(dir, '*.tgz'))[0])
  return () => rmSync(dir, { recursive: true, force: true })
}
