import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { npm, type Package } from './packages.ts'

/** npm accepts provenance only if the manifest names the repository whose workflow publishes it. */
function repositoryFields(dir: string): object {
  const { GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env
  if (!GITHUB_SERVER_URL || !GITHUB_REPOSITORY) return {}
  const url = `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`
  return { repository: { type: 'git', url: `git+${url}.git`, directory: dir === '.' ? undefined : dir } }
}

/** Packs a copy of a built package into `out`, so that the checkout stays as it is. Returns the tarball's path. */
export function pack({ dir, manifest }: Package, out: string): string {
  const copy = mkdtempSync(join(tmpdir(), 'permaslug-release-'))
  try {
    for (const name of [...manifest.files, 'README.md', 'LICENSE'])
      cpSync(join(dir, name), join(copy, name), { recursive: true })
    // These fields only build the package.
    const unused = { scripts: undefined, workspaces: undefined, devDependencies: undefined }
    const published = { ...manifest, ...unused, ...repositoryFields(dir) }
    writeFileSync(join(copy, 'package.json'), `${JSON.stringify(published, undefined, 2)}\n`)
    mkdirSync(out, { recursive: true })
    npm(['pack', '--pack-destination', resolve(out)], copy)
    return resolve(out, `${manifest.name.replace('@', '').replace('/', '-')}-${manifest.version}.tgz`)
  } finally {
    rmSync(copy, { recursive: true })
  }
}
