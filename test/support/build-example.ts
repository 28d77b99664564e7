import { execSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { runInProcess } from './command.ts'

export function runBuild(dir) {
  execSync('npm run build', { cwd: dir, env: { ...process.env, NODE_ENV: 'production' }, stdio: 'pipe' })
}

/** Builds an example that has content, and gives what the command and the bundler each made of it. */
export async function buildExample(dir) {
  const permaslug = async (...args) => {
    const { status, stdout, stderr } = await runInProcess(dir, args)
    expect(status, stderr).toBe(0)
    return stdout
  }
  // With a lock that is out of date, the build would change a committed file.
  await permaslug('lock', '--frozen')
  runBuild(dir)
  const dist = join(dir, 'dist')
  const scripts = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'))
  return {
    dist,
    code: scripts.map((name) => readFileSync(join(dist, name), 'utf8')).join('\n'),
    manifest: JSON.parse(await permaslug('routes', '--json')),
    problems: JSON.parse(await permaslug('check', '--json')).problems,
  }
}

export function expectBundleToMatchCommand({ code, manifest, problems }) {
  const text = code.replaceAll('\\', '')
  expect(problems).toEqual([])
  expect(text.match(/(?<="path":")[^"]*/g)).toEqual(manifest.routes.map(({ path }) => path))
  for (const { id } of manifest.routes.flatMap(({ headings }) => headings))
    expect(text).toContain(`id="${id}"`)
}
