// Follows "First steps" block by block in an empty folder, and then "Remove Permaslug".
import { cpSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { browserTest, browserTestWith, openPage, serve } from '../support/browser.ts'
import { liveSite } from '../support/live-site.ts'
import { blocksOf } from '../support/manual.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { shell, startServer } from './user-project.ts'

const TOOLS = ['Hugo', 'Astro', 'Vite']
const STEPS = blocksOf('docs/first-steps.md')
const QUICK_NPM = 'export npm_config_prefer_offline=true npm_config_audit=false npm_config_fund=false\n'

/** Does all that the page says for one tool, and then rewords the heading as its last step suggests. */
async function followFirstSteps(tool) {
  const parent = makeProject()
  mkdirSync(join(parent, 'permaslug'))
  cpSync(inject('tarball'), join(parent, `permaslug/permaslug-${manifest.version}.tgz`))
  const dir = join(parent, 'bakery')
  const edit = (name, before, after) =>
    writeFiles(dir, { [name]: readFileSync(join(dir, name), 'utf8').replace(before, after) })
  let [cwd, output, origin] = [parent, '', '']
  for (const { heading, language, code, file } of STEPS) {
    if (TOOLS.includes(heading) && heading !== tool) continue
    if (file) writeFiles(dir, { [file]: code })
    else if (language === 'text') expect(output.replaceAll('/ ', ' ')).toContain(code.split(' (')[0])
    else if (code.includes('--port 4000'))
      origin = await startServer(
        dir,
        process.env.npm_execpath,
        ...code.split(' --port')[0].split(' ').slice(1),
      )
    else output = await shell(cwd, QUICK_NPM + code)
    cwd = dir
  }
  await expectToLand(origin, 'Mixing')
  edit('content/sourdough.md', '## Mixing', '## Make the dough')
  await shell(dir, 'npm run build')
  await expectToLand(origin, 'Make the dough')
  return { dir, edit }
}

async function expectToLand(origin, heading) {
  const { page } = await openPage()
  await page.goto(`${origin}/bread/#mixing`, { waitUntil: 'commit' })
  await page.waitForURL(/\/sourdough\/?#(?:mixing|make-the-dough)$/)
  await page.getByRole('heading', { name: heading }).waitFor()
  expect(await page.locator('#mixing').count()).toBe(1)
}

/** `copied` is the folder that the tool copies to `output`. */
async function followRemoval({ dir, edit }, { copied, output, takeOut }) {
  const live = await liveSite()
  const lock = readFileSync(join(dir, 'permaslug.lock.json'), 'utf8')
  live.answer = (_, response) => response.end(lock)
  writeFiles(dir, { 'permaslug.lock.json': null })
  let printed = ''
  for (const { language, code, file } of blocksOf('docs/removing.md')) {
    if (file) writeFiles(dir, { [file]: code })
    else if (language === 'md') {
      expect(printed).toBe('#mixing -> /sourdough/#make-the-dough\n')
      edit('content/sourdough.md', '## Make the dough\n', code)
      takeOut()
      await shell(dir, 'npm run build')
    } else {
      const line = code.replace('https://example.com', live.url).replace('built public', `built ${output}`)
      printed = await shell(dir, QUICK_NPM + line.replace('--output static', `--output ${copied}`))
    }
  }
  await shell(dir, 'test ! -e node_modules/permaslug && npm run build')
  await expectToLand(await serve(join(dir, output)), 'Make the dough')
}

test('the page has a section for each tool', () => {
  expect(STEPS.map(({ heading }) => heading)).toEqual(expect.arrayContaining(TOOLS))
})

browserTestWith('hugo')('Hugo: the old URL redirects, also after Permaslug is removed', async () => {
  const site = await followFirstSteps('Hugo')
  const takeOut = () => {
    site.edit('package.json', ' && permaslug keep public', '')
    site.edit('hugo.toml', /$/, 'markup.goldmark.renderer.unsafe = true\n')
  }
  await followRemoval(site, { copied: 'static', output: 'public', takeOut })
})

browserTest('Astro: the old URL redirects, also after Permaslug is removed', async () => {
  const site = await followFirstSteps('Astro')
  const takeOut = () => writeFiles(site.dir, { 'astro.config.mjs': null })
  await followRemoval(site, { copied: 'public', output: 'dist', takeOut })
})

browserTest('Vite: the old URL redirects', () => followFirstSteps('Vite'))
