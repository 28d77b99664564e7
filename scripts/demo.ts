// Builds each example site, then prints its files with their routes and anchors.
import { execSync } from 'node:child_process'
import { existsSync, globSync } from 'node:fs'
import { join, sep } from 'node:path'
import root from '../package.json' with { type: 'json' }

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' }

for (const cwd of globSync('examples/*').sort()) {
  if (!['permaslug.lock.json', 'package.json'].every((name) => existsSync(join(cwd, name)))) continue
  // An example that is no workspace has a framework of its own to install.
  if (root.workspaces.includes(`!${cwd.replace(sep, '/')}`)) continue
  console.log(`\n${cwd}: building into ${join(cwd, 'dist')}\n`)
  execSync('npm run build', { cwd, env, encoding: 'utf8' })
  execSync('permaslug routes', { cwd, stdio: 'inherit' })
}
