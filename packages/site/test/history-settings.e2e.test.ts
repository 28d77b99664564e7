// The history does not depend on how the user's Git is set up.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { lockSite } from '@permaslug/site'
import { expect, onTestFinished, test, vi } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { page } from './content.ts'

const guide = page({ Install: 1, Use: 2 })
const siteOf = async (root) => (await lockSite({ root }, { history: true })).site

test('a merge is read whatever `log.diffMerges` says', async () => {
  const root = makeProject({ 'content/index.md': page({ Hi: 0 }) })
  const git = repository(root)
  git('config', 'log.diffMerges', 'combined')
  git.commit()
  git('switch', '-c', 'side')
  writeFiles(root, { 'content/old.md': guide })
  git.commit()
  git('switch', 'main')
  git('merge', '--no-ff', 'side', '-m', 'Merge')
  git('mv', 'content/old.md', 'content/new.md')
  git.commit()
  expect((await siteOf(root)).manifest.redirects).toEqual([{ from: '/old', to: '/new' }])
})

test('a submodule in the content folder is read, or else named in a warning', async () => {
  const root = makeProject({ 'content/index.md': page({ Hi: 0 }), 'content/api/old.md': guide })
  const [inner, outer] = [repository(join(root, 'content/api')), repository(root)]
  for (const git of [inner, outer]) git.commit()
  inner('mv', 'old.md', 'new.md')
  for (const git of [inner, outer]) git.commit()
  const site = await siteOf(root)
  expect([site.manifest.redirects, site.problems]).toEqual([[{ from: '/api/old', to: '/api/new' }], []])
  rmSync(join(root, 'content/api/.git'), { recursive: true })
  expect((await siteOf(root)).problems).toMatchObject([{ rule: 'unread-submodule', file: 'content/api' }])
})

test("in another user's clone, the error names the setting that allows it", async () => {
  const root = makeProject({ 'content/a.md': guide })
  repository(root).commit()
  onTestFinished(() => vi.unstubAllEnvs())
  // Git's own switch for this case, since only root could give the folder away.
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1')
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1')
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(root, 'none'))
  await expect(siteOf(root)).rejects.toThrow(
    /If you trust this clone, run `git config --global --add safe\.directory /,
  )
})
