import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { history, page } from './content.ts'

test('two branches that each add a post merge cleanly, with neighbouring dates too', async () => {
  const site = history()
  const git = repository(site.root)
  const post = (day) => ({ [`2026-03-${day}-post.md`]: page({ Intro: day, End: `end ${day}` }) })
  await site.publish(Object.assign({}, ...Array.from({ length: 16 }, (_, i) => post(10 + i))))
  git.commit()
  for (const day of [26, 27, 28]) {
    git('checkout', '-b', `post-${day}`, 'main')
    await site.publish(post(day))
    git.commit()
  }
  git('merge', 'post-26', '-m', 'Merge')
  git('merge', 'post-27', '-m', 'Merge')
  expect(await site.publish()).toMatchObject({ changed: false, rules: [] })
})
