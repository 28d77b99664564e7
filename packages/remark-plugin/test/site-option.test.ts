import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { loadSite } from '@permaslug/site'
import { build } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { inContent, makeProject, writeFiles } from '../../../test/support/project.ts'
import { processor } from './render.ts'

const CONTENT = { 'a.md': '[x](<Über uns.md#größe>)', 'Über uns.md': '## Größe' }

function render(pipeline, root, name) {
  const path = join(root, 'content', name)
  return pipeline.process({ path, value: readFileSync(path) })
}

function watchWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(() => warn.mockRestore())
  return () => warn.mock.calls.flat()
}

test('`site: true` reads the config in the working directory', async () => {
  const root = makeProject({ ...inContent(CONTENT), 'permaslug.config.json': '{ "base": "/docs" }' })
  const before = process.cwd()
  process.chdir(root)
  onTestFinished(() => process.chdir(before))
  expect(String(await render(processor({ site: true }), root, 'a.md'))).toContain('"/docs/uber-uns#grosse"')
})

test("the plugin's own options reach the site that it loads", async () => {
  const root = makeProject(inContent(CONTENT))
  const pipeline = processor({ site: { root }, prefix: 'h-', slug: { locale: 'de' } })
  expect(String(await render(pipeline, root, 'a.md'))).toContain('"/ueber-uns#h-groesse"')
  expect(String(await render(pipeline, root, 'Über uns.md'))).toContain('id="h-groesse"')
})

test('processors with equal options load one site, and print its problems once', async () => {
  const warnings = watchWarnings()
  const config =
    "import { appendFileSync } from 'node:fs'; appendFileSync(import.meta.dirname + '/loads', '.'); export default {}"
  const root = makeProject({ ...inContent({ 'a.md': '[x](gone.md)' }), 'permaslug.config.mjs': config })
  const files = await Promise.all([1, 2, 3].map(() => render(processor({ site: { root } }), root, 'a.md')))
  expect(readFileSync(join(root, 'loads'), 'utf8')).toBe('.')
  expect(files[2].messages).toMatchObject([{ ruleId: 'missing-page' }])
  expect(warnings()).toEqual([expect.stringMatching(/^content\/a.md:1:1: .*missing-page/)])
})

test('the site follows the file that is rendered at once, and other files soon', async () => {
  const root = makeProject(inContent(CONTENT))
  const pipeline = processor({ site: { root } })
  const html = async (name) => String(await render(pipeline, root, name))
  await html('a.md')
  writeFiles(root, inContent({ 'new.md': '[x](a.md)' }))
  expect(await html('new.md')).toContain('"/a"')
  writeFiles(root, inContent({ 'Über uns.md': '---\nslug: about\n---\n## Größe' }))
  await expect.poll(() => html('a.md'), { timeout: 20_000 }).toContain('"/about#grosse"')
})

test('a site that cannot be loaded fails the file, until it is mended', async () => {
  const root = makeProject()
  const pipeline = processor({ site: { root } })
  await expect(pipeline.process('# A')).rejects.toThrow('There is no content folder')
  writeFiles(root, inContent(CONTENT))
  expect(String(await render(pipeline, root, 'a.md'))).toContain('"/uber-uns#grosse"')
  await expect(processor({ site: { contnet: 'a' } }).process('')).rejects.toThrow('Did you mean `content`?')
})

test('a site that cannot be applied to a file is a message, which is printed if a link is lost', async () => {
  const warnings = watchWarnings()
  const root = makeProject(inContent(CONTENT))
  const pipeline = processor({ site: await loadSite({ root }) })
  const messages = (file) => pipeline.processSync(file).messages.map(({ ruleId, fatal }) => [ruleId, fatal])
  expect(messages({ path: join(root, 'content/_part.md'), value: '# A' })).toEqual([
    ['unknown-file', undefined],
  ])
  expect(warnings()).toEqual([])
  for (const file of ['# A', '# B', { path: join(root, 'docs/b.md'), value: '[a](a.md)' }])
    expect(messages(file)).toEqual([['unknown-file', false]])
  expect(warnings()).toEqual([
    expect.stringContaining('has no path'),
    expect.stringMatching(/docs.b\.md` is no page/),
  ])
})

test('pages in `.svx` files, which a site does not read, are warned of once', async () => {
  const warnings = watchWarnings()
  const root = makeProject(inContent(CONTENT))
  const pipeline = processor({ site: await loadSite({ root }) })
  const visit = (name) => pipeline.processSync({ path: join(root, name), value: '# A' })
  visit('src/routes/+page.svx')
  expect(warnings()).toEqual([])
  for (const name of ['content/b.svx', 'content/c.svx']) visit(name)
  expect(warnings()).toEqual([expect.stringContaining('Name your pages `.md`')])
})

test('where an earlier plugin sets the id, the id that links use is on the page too', async () => {
  const root = makeProject(inContent(CONTENT))
  const earlier = () => (tree) => {
    tree.children[0].data = { hProperties: { id: 'theirs' } }
  }
  const file = await render(processor({ site: { root } }, { before: [earlier] }), root, 'Über uns.md')
  expect(String(file)).toBe('<h2 id="theirs"><span id="grosse"></span>Größe</h2>')
})

test('the plugin bundles for a browser, where it says that it cannot load a site', async () => {
  const contents = `
    import permaslug from '@permaslug/remark'
    const text = { type: 'text', value: 'Größe' }
    globalThis.run = async (options, file) => {
      await permaslug(options)({ type: 'root', children: [{ type: 'heading', children: [text] }] }, file)
      return file.data.headings[0].id
    }`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'browser',
    write: false,
  })
  const browser = { TextDecoder, TextEncoder, atob }
  runInNewContext(outputFiles[0].text, browser)
  expect(await browser.run(undefined, { data: {} })).toBe('grosse')
  await expect(browser.run({ site: true }, { data: {} })).rejects.toThrow('only in Node')
})
