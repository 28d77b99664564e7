// Copies the built workspace packages into the root's `dist`, so that a git URL or one tarball installs them all.
// Each keeps its layout, as workers and loaders are found by their paths. Only imports of one by another change.
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, posix, sep } from 'node:path'

interface Manifest {
  name: string
  files: string[]
  exports: Record<string, string | { default?: string; import?: string }>
}

const IMPORT = /^((?:import|export)\b.*?|.*\b(?:import|require)\()(["'])(@permaslug\/[^"']+)\2/gm

const files = new Map<string, string>()
rmSync('dist', { recursive: true, force: true })
for (const file of globSync('packages/*/package.json')) {
  const manifest: Manifest = JSON.parse(readFileSync(file, 'utf8'))
  const copy = `dist/${basename(dirname(file))}`
  for (const name of manifest.files) cpSync(join(dirname(file), name), join(copy, name), { recursive: true })
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    const entry = typeof target === 'string' ? target : (target.import ?? target.default)
    if (entry) files.set(posix.join(manifest.name, subpath), posix.join(copy, entry))
  }
}

for (const file of globSync('dist/**/*.{js,cjs,ts,cts}')) {
  const code = readFileSync(file, 'utf8').replace(IMPORT, (_, start: string, quote: string, name: string) => {
    const target = files.get(name)
    if (!target) throw new Error(`${file} imports ${name}, which no package exports.`)
    return start + quote + posix.relative(posix.dirname(file.replaceAll(sep, '/')), target) + quote
  })
  writeFileSync(file, code)
}
