import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite, lockSite } from '@permaslug/site'
import { correctUrl, diffLock } from '@permaslug/site/host'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { liveSite } from '../../../test/support/live-site.ts'
import { history, summaryOf } from './content.ts'
import { apply, checkInvariants, edit, filesOf, open, pick, rounds, start, topicsOf } from './edits.ts'

const moves = edit.filter(({ kind }) => ['rename', 'reword', 'move', 'insert', 'add'].includes(kind))
const command = fc.record({
  kind: fc.constantFrom('forward', 'forget', 'lock', 'none'),
  a: fc.nat(40),
  b: fc.nat(40),
})

function write(project, model) {
  rmSync(join(project.root, 'content'), { recursive: true, force: true })
  project.edit(filesOf(model))
}

test('`forward` and `forget` hold through any moves, with the live copy, a committed lock that is behind it, or both', async () => {
  const live = await liveSite()
  const counts = { forward: 0, forget: 0 }
  await fc.assert(
    fc.asyncProperty(
      rounds(moves),
      fc.array(command, { minLength: 9, maxLength: 9 }),
      fc.boolean(),
      async (edits, commands, isLive) => {
        const [project, model] = [history(), start()]
        const options = {
          root: project.root,
          onCollision: 'suffix',
          lock: true,
          published: isLive ? live.url : undefined,
        }
        let copy = Buffer.alloc(0)
        live.answer = (_, response) => (copy.length > 0 ? response.end(copy) : response.writeHead(404).end())
        const deploy = async () => {
          const site = await loadSite(options)
          site.saveLock()
          copy = site.publicLock ?? copy
          return { ...summaryOf(site), site }
        }
        /** For each old URL, the topic of its section, or for a path the model's page. Nothing if it was forgotten. */
        const expected = new Map()

        for (const [index, round] of [[], ...edits].entries()) {
          for (const each of round) apply(model, each)
          write(project, model)
          const result = await deploy()
          const { manifest } = result.site
          checkInvariants(manifest)
          expect((await deploy()).site.manifest).toEqual(manifest)

          const [own, topics] = [false, true].map((withAliases) => topicsOf(manifest, model, withAliases))
          const pages = new Map(
            manifest.routes.map(({ path, file }) => [path, model.pages.get(file.replace('content/', ''))]),
          )
          for (const [url, wanted] of expected) {
            const [path, id] = url.split('#')
            const home = result.redirects[path] ?? path
            const reached = id ? open(url, result, topics) : pages.get(home)
            // Another URL may come to stand for the same place, and is then no less entitled to it.
            const isTaken = id
              ? own.has(`${home}#${id}`) || home !== path || pages.get(path) !== wanted.home
              : [...pages.keys()].some((each) => each.toLowerCase() === path.toLowerCase())
            if (isTaken) expected.delete(url)
            else expect(reached, url).toBe(wanted.target)
          }

          const { kind, a, b } = commands[index]
          const aliases = [...topics.keys()].filter((url) => !own.has(url))
          const old = pick([...Object.keys(result.redirects), ...aliases, ...Object.keys(result.moved)], a)
          if (kind === 'lock') await lockSite(options)
          if (!old || !(kind in counts)) continue
          const targets = old.includes('#') ? own : pages
          const to = kind === 'forward' ? pick([...targets.keys()], b) : undefined
          const [path, id] = old.split('#')
          if (id && !pages.has(path)) continue
          if (
            await correctUrl(old, to, options).catch(
              (error) => expect(error.message).toMatch(/is live/) && undefined,
            )
          ) {
            expected.set(old, { target: targets.get(to), home: pages.get(path) })
            counts[kind]++
          }
        }
      },
    ),
    { seed: 5, numRuns: 60 },
  )
  expect(Math.min(counts.forward, counts.forget)).toBeGreaterThan(20)
})

test('builds from the live copy alone lead each URL where a committed lock does, and `diff` finds none erased', async () => {
  const live = await liveSite()
  await fc.assert(
    fc.asyncProperty(rounds(edit), async (edits) => {
      const [committed, clean, model] = [history({ onCollision: 'suffix' }), history(), start()]
      const git = repository(committed.root)
      let copy = Buffer.alloc(0)
      live.answer = (_, response) => (copy.length > 0 ? response.end(copy) : response.writeHead(404).end())
      let hasRemoved = false
      for (const [index, round] of [[], ...edits].entries()) {
        for (const each of round) apply(model, each)
        for (const project of [committed, clean]) write(project, model)
        const { site, rules } = await committed.publish()
        if (index === 0) git.commit()
        const deployed = await loadSite({ root: clean.root, onCollision: 'suffix', published: live.url })
        copy = deployed.publicLock
        checkInvariants(deployed.manifest)
        // The copy has no headings of what was removed, so what returns may be known less well.
        if (!hasRemoved) expect(deployed.manifest).toEqual(site.manifest)
        hasRemoved ||= rules.some((rule) => rule.startsWith('removed'))
      }
      const { changes } = await diffLock('HEAD', { root: committed.root, onCollision: 'suffix' })
      expect(changes.filter(({ kind }) => kind === 'erased')).toEqual([])
    }),
    { seed: 6, numRuns: 25 },
  )
})
