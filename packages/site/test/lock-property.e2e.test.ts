import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { history } from './content.ts'
import { apply, checkInvariants, edit, open, publish, rounds, start, topicsOf } from './edits.ts'

test('any history gives no loop, chain, redirect over a live page or repeated id, and a second run changes nothing', async () => {
  const options = fc.record({
    aliases: fc.constantFrom('github', false),
    duplicates: fc.constantFrom('number', 'parent'),
  })
  await fc.assert(
    fc.asyncProperty(rounds(edit), options, fc.boolean(), async (edits, headings, trailingSlash) => {
      const [project, model] = [history({ onCollision: 'suffix', headings, trailingSlash }), start()]
      for (const round of [[], ...edits]) {
        for (const each of round) apply(model, each)
        const first = await publish(project, model)
        checkInvariants(first.site.manifest)
        const second = await project.publish({}, { lock: 'frozen' })
        expect(second.site.manifest).toEqual(first.site.manifest)
        expect(second.rules.filter((rule) => rule !== 'duplicate-id')).toEqual([])
        expect((await project.publish()).changed).toBe(false)
      }
    }),
    { seed: 1, numRuns: 100 },
  )
})

test('a published anchor leads to its section, unless a live id has taken its URL', async () => {
  const moves = edit.filter(({ kind }) =>
    ['rename', 'reword', 'move', 'swap', 'insert', 'slug'].includes(kind),
  )
  await fc.assert(
    fc.asyncProperty(rounds(moves), async (edits) => {
      const [project, model] = [history({ onCollision: 'suffix' }), start()]
      const published = new Map()
      for (const round of [[], ...edits]) {
        for (const each of round) apply(model, each)
        const result = await publish(project, model)
        const topics = topicsOf(result.site.manifest, model, true)
        for (const [url, topic] of topicsOf(result.site.manifest, model, false)) published.set(url, topic)
        for (const [url, topic] of published) {
          const reached = open(url, result, topics)
          const [path, id] = url.split('#')
          const isOtherCase = Object.values(result.paths).some(
            (live) => live !== path && live.toLowerCase() === path.toLowerCase(),
          )
          const home = result.redirects[path] ?? path
          const isTaken = topics.has(`${home}#${id}`) || `${home}#${id}` in result.moved
          if (reached !== topic && (isTaken || isOtherCase)) published.delete(url)
          else expect(reached, url).toBe(topic)
        }
      }
    }),
    { seed: 2, numRuns: 100 },
  )
})
