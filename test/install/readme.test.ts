// Follows the README from the tarball. Every file and command is read from the page itself.
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { liveSite } from '../support/live-site.ts'
import { testWith } from '../support/programs.ts'
import { writeFiles } from '../support/project.ts'
import { installed } from './example.ts'
import { ASTRO_FILES, run, shell } from './user-project.ts'

const README = readFileSync(join(import.meta.dirname, '../../README.md'), 'utf8')
const blocks = [...README.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code)
function block(start) {
  const code = blocks.find((each) => each.startsWith(start))
  if (!code) throw new Error(`The README has no block that starts with ${start}`)
  return code
}
const files = (...names) => Object.fromEntries(names.map((name) => [name, block(`// ${name}\n`)]))

const remarkPackages = block('npm install unified').trim().split(' ').slice(2)
const { dir, read, write } = installed(
  (folder) => writeFiles(folder, existsSync(join(folder, 'package.json')) ? {} : { 'package.json': '{}' }),
  ...remarkPackages,
  'astro@7',
  'vite',
)
const rename = (from, to) => renameSync(join(dir, from), join(dir, to))
const post = (heading) =>
  `---\ntitle: Bread\n---\n\n## ${heading}\n\nMix the flour with warm water and salt, and leave the dough to rest overnight.\n`

testWith('hugo')('the line for a built site keeps old URLs, and fails on a dead link', async () => {
  write({
    'hugo.toml': 'baseURL = "/"\ndisableKinds = ["taxonomy", "term", "home", "section"]\n',
    'layouts/_default/single.html': '<main><h1>{{ .Title }}</h1>{{ .Content }}</main>',
    'content/bread.md': post('Mixing'),
  })
  await shell(dir, block('hugo &&'))
  rmSync(join(dir, 'public'), { recursive: true })
  write({ 'content/bread.md': null, 'content/loaf.md': post('Make the dough') })
  await shell(dir, block('hugo &&'))
  expect(read('public/bread/index.html')).toContain('/loaf/')
  expect(read('public/loaf/index.html')).toContain('id="mixing"')
  write({ 'content/more.md': '[Gone](/nowhere/)\n' })
  await expect(shell(dir, block('hugo &&'))).rejects.toThrow('/nowhere/')
})

test("Astro's line changes no path, and the loader then redirects the old ones", async () => {
  const ours = files('astro.config.mjs', 'src/content.config.ts')
  write({
    ...ASTRO_FILES,
    ...ours,
    'src/content.config.ts': ours['src/content.config.ts'].replace('permaslug/astro/loader', 'astro/loaders'),
    'src/content/blog/Über uns.md': post('Größe'),
  })
  await run(dir, 'node_modules/.bin/astro', 'build')
  expect(read('dist/blog/über-uns/index.html')).toContain('id="größe"')
  write(ours)
  await run(dir, 'node_modules/.bin/astro', 'build')
  expect(read('dist/blog/uber-uns/index.html')).toContain('id="größe"')
  expect(read('dist/blog/über-uns/index.html')).toContain('/blog/uber-uns')
})

test.each(['build.mjs', 'slugs.mjs'])('%s gives the results in its comments', async (name) => {
  const code = files(name)[name]
  write({ [name]: code.replace(/^(.+) \/\/ '.*'$/gm, 'console.log($1)') })
  const results = [...code.matchAll(/ \/\/ '(.*)'$/gm)].map(([, result]) => `${result}\n`)
  expect(results).not.toEqual([])
  expect(await run(dir, name)).toBe(results.join(''))
})

test('Vite keeps a path from the Git history, and one that only the live site remembers', async () => {
  const live = await liveSite()
  let deployed = ''
  live.answer = (_, response) => (deployed ? response.end(deployed) : response.writeHead(404).end())
  write({
    ...files('vite.config.mjs', 'main.js'),
    'permaslug.config.mjs': block('// permaslug.config.mjs').replace('https://example.com', live.url),
    'index.html': '<script type="module" src="/main.js"></script>',
    '.gitignore': 'node_modules\n',
    'content/First.md': post('Mixing'),
  })
  const git = repository(dir)
  git.commit()
  rename('content/First.md', 'content/Second.md')
  git.commit()
  await shell(dir, block('npx permaslug lock --history'))
  for (const [from, to] of [
    ['Second', 'Third'],
    ['Third', 'Fourth'],
  ]) {
    rename(`content/${from}.md`, `content/${to}.md`)
    await run(dir, 'node_modules/.bin/vite', 'build')
    deployed = read('dist/permaslug.lock.json')
  }
  for (const old of ['first', 'second', 'third']) expect(read(`dist/${old}/index.html`)).toContain('/fourth')
})
