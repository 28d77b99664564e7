import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { makeApp, makeMovedApp, ODD_NAMES, PLACEHOLDER, read, run } from './support/app.ts'
import { bundlers } from './support/bundlers.ts'

describe.each(Object.values(bundlers))('$name', ({ build }) => {
  test('gives the routes, their pages, the manifest and the declaration', async () => {
    const root = makeApp({
      'index.md': '# Home\n[Size](Über%20uns.md#größe) [gone](nowhere.md)',
      'Über uns.md': '---\ntags: [a]\nsecret: hunter2\n---\n# Über uns\n## Größe',
    })
    const { warnings } = await build(root, { dts: true, manifest: true, frontmatter: ['tags'] })
    const { routes, pages } = await run(root)

    expect(routes[1]).toEqual({
      path: '/uber-uns',
      slug: 'uber-uns',
      file: 'content/Über uns.md',
      title: 'Über uns',
      frontmatter: { tags: ['a'] },
      headings: [
        { depth: 1, text: 'Über uns', id: 'uber-uns', aliases: [] },
        { depth: 2, text: 'Größe', id: 'grosse', aliases: [] },
      ],
    })
    expect(pages['/']).toContain('href="/uber-uns#grosse"')
    expect(pages['/uber-uns']).toContain('<h2 id="grosse">')
    expect(warnings).toEqual([expect.stringMatching(/content\/index.md:2:\d+: warning.*missing-page/)])
    expect(JSON.parse(read(root, 'dist/permaslug-manifest.json'))).toMatchObject({ version: 1, routes })
    expect(read(root, 'dist/permaslug-manifest.json') + read(root, 'dist/main.js')).not.toContain('hunter2')
    expect(read(root, 'permaslug-routes.d.ts')).toContain('| "/uber-uns"')
    expect(read(root, 'permaslug.lock.json')).toBeUndefined()
  })

  test('loads pages with any name, and keeps their text as text', async () => {
    const title = `"'\`</script>${PLACEHOLDER}\\`
    const text = (index) => `---\ntitle: ${JSON.stringify(title)}\n---\nPage ${index}: [home](/index.md)`
    const root = makeApp({
      'index.md': '',
      ...Object.fromEntries(ODD_NAMES.map((name, index) => [`${name}.md`, text(index)])),
    })
    await build(root)
    const { routes, pages } = await run(root)
    for (const [index, name] of ODD_NAMES.entries()) {
      const route = routes.find(({ file }) => file === `content/${name}.md`)
      expect(route?.title, name).toBe(title)
      expect(pages[route.path], name).toBe(`<p>Page ${index}: <a href="/">home</a></p>`)
    }
  })

  test.each(['my [site] (é 北) 5% ', 'C# '])('builds in the folder %j, with linked content', async (name) => {
    const root = makeApp({ 'a.md': '[b](shared/b.md)', 'C#.md': '[a](a.md)' }, {}, name)
    symlinkSync(makeProject({ 'b.md': '[a](../a.md)' }), join(root, 'content/shared'), 'junction')
    await build(root)
    expect((await run(root)).pages).toEqual({
      '/a': '<p><a href="/shared/b">b</a></p>',
      '/c-sharp': '<p><a href="/a">a</a></p>',
      '/shared/b': '<p><a href="/a">a</a></p>',
    })
  })

  test('saves the lock and writes redirects, but only when the build succeeds', async () => {
    const root = await makeMovedApp({ 'permaslug.config.json': '{ "redirects": ["html", "netlify"] }' })
    const [lock, main] = [read(root, 'permaslug.lock.json'), read(root, 'main.js')]
    await expect(build(root, { lock: 'frozen' })).rejects.toThrow('stale-lock')
    writeFiles(root, { 'main.js': `import './missing.js'\n${main}` })
    await expect(build(root)).rejects.toThrow('missing.js')
    expect(read(root, 'permaslug.lock.json')).toBe(lock)
    expect(read(root, 'dist/old/index.html')).toBeUndefined()

    writeFiles(root, { 'main.js': main })
    await build(root)
    expect(read(root, 'permaslug.lock.json')).toContain('content/new.md')
    expect(read(root, 'dist/old/index.html')).toContain('<link rel="canonical" href="/new">')
    expect(read(root, 'dist/_redirects')).toMatch(/^\/old\s+\/new\s+301/m)
    const { redirects, resolved, pages } = await run(root, ['/old#setup', '/old#limits'])
    expect(redirects).toEqual([{ from: '/old', to: '/new' }])
    expect(resolved.map(({ url }) => url)).toEqual(['/new#set-up', '/faq#limits'])
    expect(pages['/new']).toContain('<span id="setup">')
  })

  test('places redirect pages by `servedAt`', async () => {
    const root = await makeMovedApp({}, { base: '/docs' })
    await build(root, { base: '/docs', servedAt: '/docs' })
    expect(read(root, 'dist/old/index.html')).toContain('href="/docs/new"')
  })

  test('fails on a collision and on a missing folder, also if nothing imports the routes', async () => {
    const root = makeApp({ 'Über.md': '', 'uber.md': '' }, { 'main.js': 'console.log(1)' })
    await expect(build(root)).rejects.toThrow(/(Über\.md.*uber\.md|uber\.md.*Über\.md).*route-collision/)
    await expect(build(root, { content: 'docs' })).rejects.toThrow('There is no content folder `docs`')
  })
})
