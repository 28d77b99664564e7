import { execFileSync } from 'node:child_process'
import { loadSite, lockSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { history, page } from './content.ts'

const a = page({ One: 1, Two: 2 })
const b = page({ Three: 3, Four: 4 })

test.each(['merge', 'diff3'])(
  'a real git conflict in %s style is an error, and lockSite merges both sides',
  async (style) => {
    const site = history()
    const settings = [
      'user.name=test',
      'user.email=test@example.com',
      `merge.conflictStyle=${style}`,
      'commit.gpgSign=false',
    ]
    const git = (...args) =>
      execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
        cwd: site.root,
        stdio: 'pipe',
      })
    const commit = async (changes) => {
      await site.publish(changes)
      git('add', '-A')
      git('commit', '-m', 'Edit')
    }
    git('init', '-b', 'main')
    await commit({ 'a.md': a, 'z.md': b })
    git('checkout', '-b', 'side')
    await commit({ 'a.md': null, 'theirs.md': a, 'z.md': page({ Drei: 3, Four: 4 }) })
    git('checkout', 'main')
    await commit({ 'a.md': null, 'ours.md': a, 'z.md': page({ Trois: 3, Four: 4 }) })
    expect(() => git('merge', 'side')).toThrow()
    site.edit({ 'theirs.md': null, 'ours.md': a, 'z.md': page({ Drei: 3, Four: 4 }) })

    await expect(loadSite({ root: site.root })).rejects.toThrow(
      /merge-conflict markers. Run `permaslug lock`/,
    )
    await lockSite({ root: site.root })
    const { redirects, ids, rules } = await site.publish()
    expect([redirects, ids['/z'], rules]).toEqual([
      { '/a': '/ours', '/theirs': '/ours' },
      ['drei three trois', 'four'],
      [],
    ])
  },
)
