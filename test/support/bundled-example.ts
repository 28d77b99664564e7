import { execFileSync, execSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { openPage, serve } from './browser.ts'

const COMMAND = join(import.meta.dirname, '../../packages/cli/bin/permaslug.js')

export function runBuild(dir) {
  execSync('npm run build', { cwd: dir, env: { ...process.env, NODE_ENV: 'production' }, stdio: 'pipe' })
}

/** Builds an example that has content, and gives what the command and the bundler each made of it. */
export function buildExample(dir) {
  const permaslug = (...args) =>
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: dir, stdio: 'pipe' })
  // With a lock that is out of date, the build would change a committed file.
  permaslug('lock', '--frozen')
  runBuild(dir)
  const dist = join(dir, 'dist')
  const scripts = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'))
  return {
    dist,
    code: scripts.map((name) => readFileSync(join(dist, name), 'utf8')).join('\n'),
    manifest: JSON.parse(permaslug('routes', '--json')),
    problems: JSON.parse(permaslug('check', '--json')).problems,
  }
}

export function expectBundleToMatchCommand({ code, manifest, problems }) {
  const text = code.replaceAll('\\', '')
  expect(problems).toEqual([])
  expect(text.match(/(?<="path":")[^"]*/g)).toEqual(manifest.routes.map(({ path }) => path))
  for (const { id } of manifest.routes.flatMap(({ headings }) => headings))
    expect(text).toContain(`id="${id}"`)
}

/** A window so low that a heading is in it only if the page has scrolled there. */
const LOW_WINDOW = { viewport: { width: 900, height: 160 } }

export async function expectHeadingInView(page, url) {
  await page.waitForURL(new URL(url).href)
  const heading = page.locator(`[id="${decodeURIComponent(new URL(url).hash.slice(1))}"]`)
  await expect
    .poll(
      () =>
        heading.evaluate((element) => {
          const { top } = element.getBoundingClientRect()
          return top >= -1 && top < innerHeight
        }),
      { timeout: 10_000, message: url },
    )
    .toBe(true)
}

export async function expectOldAddresses({ dist }, pairs) {
  const origin = await serve(dist, { fallback: 'index.html' })
  const { page, errors } = await openPage(LOW_WINDOW)
  for (const [old, today] of pairs) {
    await page.goto(origin + old, { waitUntil: 'commit' })
    await expectHeadingInView(page, origin + today)
  }
  expect(errors).toEqual([])
}

export function overflowOf(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
}
