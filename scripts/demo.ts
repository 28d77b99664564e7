// Builds each example site, then prints its files with their routes and anchors.
import { execSync } from 'node:child_process'
import { existsSync, globSync } from 'node:fs'
import { join } from 'node:path'

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' }

for (const cwd of globSync('examples/*').sort()) {
  if (!existsSync(join(cwd, 'permaslug.lock.json'))) continue
  console.log(`\n${cwd}: building into ${join(cwd, 'dist')}\n`)
  execSync('npm run build', { cwd, env, encoding: 'utf8' })
  execSync('permaslug routes', { cwd, stdio: 'inherit' })
}
