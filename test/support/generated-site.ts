// One small site in two editions, for real generators to build. Between them a page is renamed, two headings are
// reworded and a section is moved.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { prose } from '../../packages/site/test/content.ts'
import { openPage, serve } from './browser.ts'
import { writeFiles } from './project.ts'

const COMMAND = join(import.meta.dirname, '../../packages/cli/bin/permaslug.js')

/** Each page's sections, as `{ heading: topic }`. */
export const BEFORE = {
  bread: { Folding: 'folding', Hydration: 'water', 'Storing a loaf': 'storing' },
  questions: { 'Flat loaves': 'flat' },
  tools: { Baskets: 'baskets', Lames: 'blades' },
}
export const AFTER = {
  sourdough: { Folding: 'folding', 'How much water': 'water' },
  questions: { 'Flat loaves': 'flat', 'Storing a loaf': 'storing' },
  tools: { Baskets: 'baskets', 'Scoring blades': 'blades' },
}

/** Links that the home page of the second edition has, because nobody thought of them. */
const STALE_LINKS = [
  ['the blades', 'tools', 'lames', 'Scoring blades'],
  ['the bread box', 'sourdough', 'storing-a-loaf', 'Storing a loaf'],
]

export const markdown = {
  title: (text) => `---\ntitle: ${text}\n---\n\n# ${text}`,
  heading: (text) => `## ${text}`,
  link: (text, page, id) => `[${text}](${page}.md#${id})`,
}

/** The text of each page by its name. A section is higher than the window, so that only one heading is in view. */
export function pagesOf(edition, { title, heading, link }) {
  const textOf = (topic) => [1, 2, 3, 4, 5, 6].map((part) => prose(`${topic} ${part}`))
  const pages = Object.entries(edition).map(([name, sections]) => [
    name,
    [
      title(name[0].toUpperCase() + name.slice(1)),
      ...Object.entries(sections).flatMap(([text, topic]) => [heading(text), ...textOf(topic)]),
    ],
  ])
  const links = edition === AFTER ? STALE_LINKS.map(([text, page, id]) => link(text, page, id)) : []
  pages.push(['index', [title('Baking'), prose('home'), ...links]])
  return Object.fromEntries(pages.map(([name, parts]) => [name, `${parts.join('\n\n')}\n`]))
}

export function permaslug(cwd, ...args) {
  const env = { ...process.env, NO_COLOR: '1' }
  return execFileSync(process.execPath, [COMMAND, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' })
}

/** The reader ends on a page at this URL, with this heading at the top of the window. */
export async function expectToLand(page, url, text) {
  const look = () =>
    page.evaluate(() => [
      location.origin + location.pathname.replace(/\/$|\.html$/, ''),
      [...document.querySelectorAll('h2')]
        .find((heading) => heading.checkVisibility() && heading.getBoundingClientRect().top >= -1)
        ?.textContent.replace(/[^\w ]/g, '')
        .trim(),
      scrollY > 0,
    ])
  const expectThere = () =>
    expect.poll(() => look().catch(() => {}), { timeout: 20_000 }).toEqual([url, text, true])
  await expectThere()
  // A framework that starts late may scroll again, or render the page anew.
  await page.waitForLoadState('networkidle')
  await expectThere()
}

/**
 * Builds both editions in `root`, runs `keep` and `check --built` after each, and opens the old URLs in a browser.
 * `build` is given the edition, whose pages are in `source`. `out` is the output folder, and `base` the end of its
 * name that is part of the site's URLs. `suffix` follows a page's name in its URL.
 */
export async function expectUrlsToBeKept(root, generator) {
  const { source, extension = 'md', syntax = markdown, nameOf = (name) => name } = generator
  const { build, out, base = '', suffix = '/', content } = generator
  let account = ''
  for (const edition of [BEFORE, AFTER]) {
    rmSync(join(root, source, `bread.${extension}`), { force: true })
    for (const [name, text] of Object.entries(pagesOf(edition, syntax)))
      writeFiles(root, { [`${source}/${nameOf(name)}.${extension}`]: text })
    await build(edition)
    account = permaslug(root, 'keep', out)
    const report = permaslug(root, 'check', '--built', out, '--json', ...(base ? ['--base', base] : []))
    expect(JSON.parse(report).problems).toEqual([])
  }
  expect(account).toContain(`Content: ${content}`)
  // The third is the title's, where that has an id.
  expect(account).toMatch(/Kept 1 redirect, [23] old anchors, 1 moved section/)
  const lock = readFileSync(join(root, 'permaslug.lock.json'), 'utf8')
  expect(permaslug(root, 'keep', out, '--frozen')).toContain('Kept 1 redirect')
  expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(lock)

  const origin = await serve(join(root, out.slice(0, out.length - base.length)))
  const site = origin + base
  const { page, errors } = await openPage({ viewport: { width: 900, height: 300 } })
  // Themes name fonts and scripts on other hosts.
  await page.route(
    (url) => url.origin !== origin,
    (route) => route.fulfill({ body: '' }),
  )
  for (const [old, id, today, text] of [
    ['bread', 'folding', 'sourdough', 'Folding'],
    ['bread', 'hydration', 'sourdough', 'How much water'],
    ['bread', 'storing-a-loaf', 'questions', 'Storing a loaf'],
    ['tools', 'lames', 'tools', 'Scoring blades'],
  ]) {
    await page.goto('about:blank')
    await page.goto(`${site}/${old}${suffix}#${id}`, { waitUntil: 'commit' })
    await expectToLand(page, `${site}/${today}`, text)
  }
  for (const [link, name, , text] of STALE_LINKS) {
    await page.goto(`${site}/`, { waitUntil: 'networkidle' })
    await page.getByText(link).click()
    await expectToLand(page, `${site}/${name === 'sourdough' ? 'questions' : name}`, text)
    await page.goBack({ waitUntil: 'commit' })
    await page.getByText(link).waitFor()
  }
  expect(errors).toEqual([])
}
