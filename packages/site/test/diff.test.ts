import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { keepBuilt } from '@permaslug/site'
import { diffLock } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { prose } from './content.ts'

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
