import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { page } from '../../site/test/content.ts'
import { nextPages, svelteKitPages } from '../src/own-pages.ts'

const projectWith = (...files) => makeProject(Object.fromEntries(files.map((file) => [file, ''])))

test('Next.js has a page where either router has a file, unless a segment is dynamic', () => {
  const root = projectWith(
    'app/(site)/a/page.tsx',
    'app/a/(more)/b/route.js',
    'src/pages/c.js',
    'src/pages/d/index.js',
    'app/e/layout.js',
    'app/f/page.css',
    'app/[slug]/page.js',
  )
  const paths = ['/a', '/a/b', '/c', '/d', '/e', '/f', '/g', '/a/c', '']
  expect(paths.filter(nextPages(root, '/'))).toEqual(['/a', '/a/b', '/c', '/d'])
  expect(['/a', '/notes/a', '/notes/f'].filter(nextPages(root, '/notes'))).toEqual(['/notes/a'])
  expect(paths.filter(nextPages(root, '/', ['css']))).toEqual(['/f'])
})

test('so has SvelteKit', () => {
  const root = projectWith(
    '+page.svelte',
    '(x)/a/+page@.svelte',
    'b/+server.js',
    'c/+layout.js',
    '[d]/+page.js',
  )
  expect(['', '/a', '/b', '/c', '/d'].filter(svelteKitPages(root, ''))).toEqual(['', '/a', '/b'])
})

test("such a page is a link's target and wins over an old path, while ours keep their moved sections", async () => {
  const root = makeProject({
    'content/old.md': page({ One: 1, Two: 2 }),
    'content/stays.md': page({ Three: 3, Four: 4, Five: 5 }),
  })
  const load = () => loadSite({ root, lock: true }, { hasOwnPage: svelteKitPages(join(root, 'routes'), '') })
  ;(await load()).saveLock()
  writeFiles(root, {
    'content/old.md': null,
    'content/new.md': `${page({ One: 1, Two: 2, Five: 5 })}\n[a](/contact) [b](/gone)`,
    'content/stays.md': page({ Three: 3, Four: 4 }),
    'routes/stays/+page.md': '',
    'routes/contact/+page.svelte': '',
  })
  expect((await load()).manifest.redirects).toEqual([{ from: '/old', to: '/new' }])

  writeFiles(root, { 'routes/old/+page.svelte': '' })
  const { manifest, problems } = await load()
  expect(manifest).toMatchObject({ redirects: [], movedAnchors: [{ from: '/stays#five', to: '/new#five' }] })
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('`/gone`')])
})
