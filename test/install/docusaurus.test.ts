import { join } from 'node:path'
import { expect, test } from 'vitest'
import { browserTest, serve } from '../support/browser.ts'
import { expectUrlsToBeKept } from '../support/generated-site.ts'
import { liveSite } from '../support/live-site.ts'
import { expectReadersToLand, installedExample } from './example.ts'
import { run } from './user-project.ts'

const { dir, read, write, replace } = installedExample('docusaurus')
// The example has Docusaurus fail on a link to an id that it does not find.
const build = () => run(dir, process.env.npm_execpath, 'run', 'build')

browserTest('the example leads every reader right, to an id with punctuation too', async () => {
  write({
    'docs/api.md': '# API\n\n## The `open` call {#Pool.open}',
    'docs/use.md': '[Open](api.md#Pool.open)',
  })
  expect(await build()).not.toMatch(/warning/i)
  await expectReadersToLand(`${await serve(join(dir, 'build'))}/docs`)
  expect(read('build/docs/api/index.html')).toMatch(
    /<h2 [^>]*id="?Pool\.open"?>(?:<span.*?span>)?The <code>open<\/code> call</,
  )
  expect(read('permaslug.lock.json')).toContain('/docs/api')
})

test('with `published`, a build starts from the live site and lists what it guessed', async () => {
  const live = await liveSite()
  write({ 'live/permaslug.lock.json': read('permaslug.lock.json'), 'permaslug.lock.json': null })
  live.deploy(join(dir, 'live'))
  replace('permaslug.config.json', '"lock": true', `"published": "${live.url}"`)
  replace('docs/Questions.md', 'crumb dense', 'loaf heavy')
  await run(dir, 'node_modules/.bin/docusaurus', 'build')
  const output = await run(dir, 'node_modules/.bin/permaslug', 'redirects', '--output', 'build')
  expect(output).toContain('#why-is-the-crumb-dense -> /docs/questions#why-is-the-loaf-heavy')
  expect(read('build/docs/questions/index.html')).toMatch(/<span id="?why-is-the-crumb-dense/)
  expect(read('build/docs/bread/index.html')).toContain('data-to="/docs/sourdough"')
  expect(read('build/permaslug.lock.json')).toContain('/docs/bread')
})

test('under `remarkPlugins`, links keep to the ids of Docusaurus, and a warning names the remedy', async () => {
  replace('docusaurus.config.js', 'beforeDefaultRemarkPlugins', 'remarkPlugins')
  expect((await build()).match(/Move Permaslug from `remarkPlugins`/g)).toHaveLength(1)
  expect(read('build/docs/index.html')).toContain(encodeURI('/docs/broetchen#größe--form'))
  expect(read('build/docs/broetchen/index.html')).toMatch(/<h2 [^>]*id="?größe--form/)
})

browserTest('without the plugin, `keep` makes old URLs work in what Docusaurus built', async () => {
  const presets = [['classic', { docs: { routeBasePath: '/' }, blog: false }]]
  const config = { title: 'Baking', url: 'https://example.com', baseUrl: '/', presets }
  write({
    docs: null,
    src: null,
    'permaslug.config.json': null,
    'permaslug.lock.json': null,
    'docusaurus.config.js': `export default ${JSON.stringify(config)}`,
  })
  await expectUrlsToBeKept(dir, {
    source: 'docs',
    build: () => run(dir, process.env.npm_execpath, 'exec', 'docusaurus', 'build'),
    out: 'build',
    suffix: '',
    content: '`main`',
  })
})
