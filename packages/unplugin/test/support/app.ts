import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { loadSite } from '@permaslug/site'
import { expect } from 'vitest'
import { inContent, isAllowedName, makeProject, writeFiles } from '../../../../test/support/project.ts'
import { page } from '../../../site/test/content.ts'

// biome-ignore lint/suspicious/noTemplateCurlyInString: it has to stay text
export const PLACEHOLDER = '${x}'
export const ODD_NAMES = [
  `a "b" 'c' \`d\``,
  'e <!-- </script> f',
  'line\nbreak',
  `g ${PLACEHOLDER}`,
  'C#',
  'Why? Because',
  'Hi! there',
  'All #?! at once',
  '100% %41',
  'back\\slash',
  '[id] (x) *',
  'F#/in?side!/page',
  'Cafe\u0301 北京\u2028',
  'tilde~23~',
].filter(isAllowedName)

/** Prints the routes with their loaded pages, and what `resolve` makes of the URLs that it is given. */
const MAIN = `import { movedAnchors, redirects, resolve, routes } from 'virtual:permaslug/routes'
Promise.all(routes.map(async (route) => [route.path, (await route.load()).default])).then((pages) => {
  const resolved = JSON.parse(process.argv[2]).map((url) => resolve(url))
  console.log(JSON.stringify({ routes, redirects, movedAnchors, resolved, pages: Object.fromEntries(pages) }))
})
`

export function makeApp(content, files = {}, name = undefined) {
  return makeProject(
    { 'package.json': '{ "type": "module" }', 'main.js': MAIN, ...inContent(content), ...files },
    name,
  )
}

export const edit = (root, content) => writeFiles(root, inContent(content))

export function read(root, name) {
  return existsSync(join(root, name)) ? readFileSync(join(root, name), 'utf8') : undefined
}

export async function run(root, urls = []) {
  const args = [join(root, 'dist/main.js'), JSON.stringify(urls)]
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout)
}

export const eventually = (get) => expect.poll(get, { timeout: 20_000, interval: 100 })

/** Since its lock was saved, `/old` became `/new`, `#setup` became `#set-up`, and `#limits` went to `/faq`. */
export async function makeMovedApp(files = {}, options = {}) {
  const root = makeApp(
    { 'old.md': page({ Intro: 1, Setup: 2, Usage: 3, Limits: 4 }), 'faq.md': page({ Why: 5 }) },
    files,
  )
  ;(await loadSite({ root, lock: true, ...options })).saveLock()
  edit(root, {
    'old.md': null,
    'new.md': page({ Intro: 1, 'Set up': 2, Usage: 3 }),
    'faq.md': page({ Why: 5, Limits: 4 }),
  })
  return root
}
