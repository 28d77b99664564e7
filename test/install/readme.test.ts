// Follows the README from the tarball. Every file and command is read from the page itself.
import { existsSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { repository } from '../support/git.ts'
import { liveSite } from '../support/live-site.ts'
import { blocksOf } from '../support/manual.ts'
import { testWith } from '../support/programs.ts'
import { writeFiles } from '../support/project.ts'
import { fromManual, installed } from './example.ts'
import { ASTRO_FILES, run, shell } from './user-project.ts'

const blocks = blocksOf('README.md').map(({ code }) => code)
function block(start) {
  const code = blocks.find((each) => each.startsWith(start))
  if (!code) throw new Error(`The README has no block that starts with ${start}`)
  return code
}
const files = (...names) => Object.fromEntries(names.map((name) => [name, block(`// ${name}\n`)]))

const viteSteps = blocksOf('docs/first-steps.md').filter(({ heading }) => heading === 'Vite')
const { dir, read, write } = installed(
  (folder) => writeFiles(folder, existsSync(join(folder, 'package.json')) ? {} : { 'package.json': '{}' }),
  ...viteSteps[0].code.split('\n')[0].split(' ').slice(2),
  'astro@7',
)
const rename = (from, to) => renameSync(join(dir, from), join(dir, to))
const post = (heading) =>
  `---\ntitle: Bread\n---\n\n## ${heading}\n\nMix the flour with warm water and salt, and leave the dough to rest overnight.\n`

/** Adds the README's config file, with a live site on this machine. */
async function publish() {
  const live = await liveSite()
  write({ 'permaslug.config.mjs': block('// permaslug.config.mjs').replace('https://example.com', live.url) })
  return live
}

test('the README has no block that goes untested', () => {
  const [inClone, packing, installing, ...others] = blocks
  const ci = readFileSync(join(import.meta.dirname, '../../.ci/run'), 'utf8')
  for (const line of inClone.trim().split('\n')) expect(ci).toContain(`\n${line.replace(/ +#.*/, '')}`)
  // `pack.ts` runs this for all the tests here, and `first-steps.test.ts` runs the next.
  expect(packing).toBe('npm install && npm pack\n')
  expect(blocksOf('docs/first-steps.md')[0].code).toContain(installing)
  expect(installing).toContain(manifest.version)
  expect(others.map((code) => code.split(/\n| &&/)[0])).toEqual([
    'rm -rf public',
    '// astro.config.mjs',
    '// permaslug.config.mjs',
    '// slugs.mjs',
  ])
})

testWith('hugo')('the line for a built site keeps old URLs, and fails on a dead link', async () => {
  write({
    'hugo.toml': 'baseURL = "/"\ndisableKinds = ["taxonomy", "term", "home", "section"]\n',
    'layouts/_default/single.html': '<main><h1>{{ .Title }}</h1>{{ .Content }}</main>',
    'content/bread.md': post('Mixing'),
  })
  const live = await publish()
  await shell(dir, block('rm -rf public'))
  live.deploy(join(dir, 'public'))
  write({ 'content/bread.md': null, 'content/loaf.md': post('Make the dough') })
  await shell(dir, block('rm -rf public'))
  expect(read('public/bread/index.html')).toContain('/loaf/')
  expect(read('public/loaf/index.html')).toContain('id="mixing"')
  write({ 'content/more.md': '[Gone](/nowhere/)\n' })
  await expect(shell(dir, block('rm -rf public'))).rejects.toThrow('/nowhere/')
})

test("Astro's line changes no path, and the loader then redirects the old ones", async () => {
  const ours = { ...files('astro.config.mjs'), ...fromManual('astro.md', 'src/content.config.ts') }
  const live = await publish()
  write({
    ...ASTRO_FILES,
    ...ours,
    'src/content.config.ts': ours['src/content.config.ts'].replace('permaslug/astro/loader', 'astro/loaders'),
    'src/content/blog/Über uns.md': post('Größe'),
  })
  await run(dir, 'node_modules/.bin/astro', 'build')
  expect(read('dist/blog/über-uns/index.html')).toContain('id="größe"')
  live.deploy(join(dir, 'dist'))
  write(ours)
  await run(dir, 'node_modules/.bin/astro', 'build')
  expect(read('dist/blog/uber-uns/index.html')).toContain('id="größe"')
  expect(read('dist/blog/über-uns/index.html')).toContain('/blog/uber-uns')
})

test('slugs.mjs gives the results in its comments', async () => {
  const name = 'slugs.mjs'
  const code = files(name)[name]
  write({ [name]: code.replace(/^(.+) \/\/ '.*'$/gm, 'console.log($1)') })
  const results = [...code.matchAll(/ \/\/ '(.*)'$/gm)].map(([, result]) => `${result}\n`)
  expect(results).not.toEqual([])
  expect(await run(dir, name)).toBe(results.join(''))
})

test('Vite keeps a path from the Git history, and one that only the live site remembers', async () => {
  const live = await publish()
  write({
    ...Object.fromEntries(viteSteps.slice(1).map(({ file, code }) => [file, code])),
    '.gitignore': 'node_modules\n',
    'content/First.md': post('Mixing'),
  })
  const git = repository(dir)
  git.commit()
  rename('content/First.md', 'content/Second.md')
  git.commit()
  await shell(dir, 'npx permaslug lock --history --from github')
  for (const [from, to] of [
    ['Second', 'Third'],
    ['Third', 'Fourth'],
  ]) {
    rename(`content/${from}.md`, `content/${to}.md`)
    await run(dir, 'node_modules/.bin/vite', 'build')
    live.deploy(join(dir, 'dist'))
  }
  for (const old of ['first', 'second', 'third']) expect(read(`dist/${old}/index.html`)).toContain('/fourth')
})
