// The fixture's locks were written by release 0.1.0, for content whose ids or paths it got wrong.
import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import cases from './fixtures/locks-of-0.1.0.json' with { type: 'json' }

test.each(cases)('every locked URL leads where it led: $about', async ({ files, options, lock }) => {
  const root = makeProject({ ...inContent(files), 'permaslug.lock.json': lock })
  for (const build of ['first', 'second']) {
    const site = await loadSite({ root, ...options })
    const { routes, redirects } = site.manifest
    expect(site.problems).toEqual([])
    for (const { path, file, anchors } of JSON.parse(lock).pages) {
      const route = routes.find((each) => each.file === file)
      expect(redirects.find(({ from }) => from === path)?.to ?? path).toBe(route.path)
      for (const [index, { id, was = [] }] of anchors.slice(1).entries()) {
        const { id: now, aliases } = route.headings[index]
        expect([now, ...aliases], build).toEqual(
          expect.arrayContaining([id, ...was.map((url) => url.slice(1))]),
        )
      }
    }
    site.saveLock()
  }
})
