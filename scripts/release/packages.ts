import { spawnSync } from 'node:child_process'
import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export interface Manifest {
  name: string
  version: string
  files: string[]
  dependencies?: Record<string, string>
}

export interface Package {
  /** From the repository's root, with forward slashes. */
  dir: string
  manifest: Manifest
}

/** Every package that is published. Each comes after those that it depends on. */
export function publishedPackages(): Package[] {
  const all = [...globSync('packages/*').sort(), '.'].map((dir) => ({
    dir: dir.replaceAll('\\', '/'),
    manifest: JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8')) as Manifest,
  }))
  const withDependencies = (each: Package): Package[] => [
    ...all.filter(({ manifest }) => each.manifest.dependencies?.[manifest.name]).flatMap(withDependencies),
    each,
  ]
  return [...new Set(all.flatMap(withDependencies))]
}

/** Runs the npm that started this script, and returns what it printed. */
export function npm(args: string[], cwd = '.'): string {
  const script = process.env.npm_execpath
  if (!script) throw new Error('Start this script with `npm run release`.')
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { cwd, encoding: 'utf8' })
  if (status !== 0) throw new Error(`\`npm ${args.join(' ')}\` failed:\n${stderr}`)
  return stdout
}
