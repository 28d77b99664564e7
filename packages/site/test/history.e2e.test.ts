import { join } from 'node:path'
import { lockSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { makeProject } from '../../../test/support/project.ts'
import { history, page, prose, summaryOf } from './content.ts'

const STEPS = [
  {
    'a.md': page({ Install: 1, Use: 2 }),
    'Größe "x".md': page({ Größe: 3, Proxy: 4 }),
    'gone.md': page({ Gone: 5 }),
    '_part.md': 'No page',
  },
  { 'a.md': null, 'docs/b.md': page({ Install: 1, Use: 2 }) },
  { 'docs/b.md': page({ Install: 'rewritten', Use: 2 }) },
  { 'docs/b.md': page({ Setup: 'rewritten', Use: 2 }), 'gone.md': null },
  {
    'docs/b.md': page({ Setup: 'rewritten', Use: 2, Proxy: 4 }, 'slug: c'),
    'Größe "x".md': page({ Größe: 3 }),
  },
]

function committed(steps) {
  const site = history()
  const git = repository(site.root)
  for (const step of steps) {
    site.edit(step)
    git.commit()
  }
  return { site, git, replay: (options) => lockSite({ root: site.root }, { history: true, ...options }) }
}

test('the history gives the lock that was kept all along, and the work tree is left alone', async () => {
  const [kept, { site, git, replay }] = [history(), committed(STEPS)]
  for (const step of STEPS) await kept.publish(step)
  const progress = []
  const result = await replay({ onProgress: (...counts) => progress.push(counts.join('/')) })
  expect(site.lockText()).toBe(kept.lockText())
  expect(summaryOf(result.site)).toMatchObject({ redirects: { '/a': '/c', '/docs/b': '/c' }, rules: [] })
  expect([result.history, progress.at(-1)]).toEqual([{ commits: 5, skipped: 0 }, '5/5'])
  expect(git('status', '--porcelain')).toBe('?? permaslug.lock.json\n')
  expect((await replay()).changed).toBe(false)
})

test('with `from`, the past has the URLs of that rule', async () => {
  const { replay } = committed([
    { 'Über.md': page({ 'A & B': 1 }) },
    { 'Über.md': null, '北京.md': page({ Größe: 1 }) },
  ])
  expect(summaryOf((await replay({ from: 'github' })).site)).toMatchObject({
    redirects: { '/über': '/bei-jing', '/北京': '/bei-jing' },
    ids: { '/bei-jing': ['grosse a--b größe'] },
  })
})

test('a commit with broken content does not stop it', async () => {
  const text = page({ One: 1 })
  const { replay } = committed([
    { 'a.md': text },
    { 'a.md': `---\ntitle: [oops\n---\n${text}`, 'latin.md': Buffer.from('caf\xe9', 'latin1') },
    { 'a.md': text, 'A!.md': prose(2), 'latin.md': null },
    { 'a.md': null, 'A!.md': null, 'b.md': text },
  ])
  const { site, history: read } = await replay()
  expect([summaryOf(site).redirects, read]).toEqual([{ '/a': '/b' }, { commits: 4, skipped: 2 }])
})

test('what stood only on a branch was never published, and what the lock has stays', async () => {
  const text = page({ One: 1 })
  const { site, git, replay } = committed([{ 'a.md': text }])
  git('checkout', '-b', 'side')
  for (const step of [
    { 'a.md': null, 'tried.md': text },
    { 'tried.md': null, 'b.md': text },
  ]) {
    site.edit(step)
    git.commit()
  }
  git('checkout', 'main')
  git('merge', '--no-ff', 'side', '-m', 'Merge')
  await site.publish({}, { base: '/v1' })
  expect(summaryOf((await replay()).site).redirects).toEqual({ '/a': '/b', '/v1/b': '/b' })
})

test('a shallow clone, or no clone, gets a clear message', async () => {
  const { site, git } = committed(STEPS)
  const root = join(makeProject(), 'clone')
  git('clone', '--depth=1', `file://${site.root}`, root)
  await expect(lockSite({ root }, { history: true })).rejects.toThrow(/shallow clone.*git fetch --unshallow/)
  await expect(lockSite({ root: makeProject({ 'content/a.md': '' }) }, { history: true })).rejects.toThrow(
    /not a git repository/,
  )
})
