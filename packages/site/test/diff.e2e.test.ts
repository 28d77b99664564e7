import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { keepBuilt } from '@permaslug/site'
import { diffLock } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { history, page, prose } from './content.ts'

const html = (...ids) =>
  `<main>${ids.map((id) => `<h2 id="${id}">${id}</h2><p>${prose(id)}</p>`).join('')}</main>`

test('an anchor that is on record under the page which took most of its old one is removed, not erased', async () => {
  const root = makeProject({ 'site/old.html': html('one', 'two', 'three', 'four', 'gone') })
  const git = repository(root)
  await keepBuilt('site', { root })
  git.commit()
  rmSync(join(root, 'site'), { recursive: true })
  writeFiles(root, {
    'site/old.html': '<meta http-equiv="refresh" content="0; url=/first.html">',
    'site/first.html': html('one'),
    'site/rest.html': html('two', 'three', 'four'),
  })
  await keepBuilt('site', { root })
  const { changes } = await diffLock('HEAD', { root })
  expect(changes.filter(({ url }) => url.endsWith('#gone'))).toMatchObject([{ kind: 'removed' }])
})

test('a moved anchor is not erased when another page takes the path of the one that it had moved to', async () => {
  const site = history()
  const git = repository(site.root)
  const other = page({ Four: 4, Five: 5 })
  await site.publish({ 'a.md': page({ One: 1, Two: 2 }), 'b.md': page({ Three: 3 }), 'c.md': other })
  await site.publish({ 'a.md': page({ One: 1 }), 'b.md': page({ Three: 3, Two: 2 }) })
  git.commit()
  await site.publish({ 'b.md': other, 'c.md': null })
  const { changes } = await diffLock('HEAD', { root: site.root })
  expect(changes.find(({ url }) => url === '/a#two')).toMatchObject({ kind: 'removed' })
})
