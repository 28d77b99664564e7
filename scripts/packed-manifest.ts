// A git URL is installed by way of `prepare` and `workspaces`. A tarball is built already, and package managers
// warn about both, so they are out of package.json for as long as it is being packed.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'

const [MANIFEST, SAVED] = ['package.json', 'package.json.orig']

if (process.argv[2] === 'restore') renameSync(SAVED, MANIFEST)
else {
  if (existsSync(SAVED)) throw new Error(`An earlier pack was cut short. Move ${SAVED} back to ${MANIFEST}.`)
  const manifest = JSON.parse(readFileSync(MANIFEST, 'utf8'))
  delete manifest.workspaces
  delete manifest.scripts.prepare
  renameSync(MANIFEST, SAVED)
  writeFileSync(MANIFEST, `${JSON.stringify(manifest, undefined, 2)}\n`)
}
