import { execFileSync, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { page } from '../packages/site/test/content.ts'
import { makeProject, writeFiles } from './support/project.ts'

const SCRIPT = fileURLToPath(new URL('../scripts/replay/main.ts', import.meta.url))

function repositoryWith(commits) {
  const root = makeProject()
  const git = (args, env = {}) => execFileSync('git', args, { cwd: root, env: { ...process.env, ...env } })
  git(['init', '--quiet'])
  for (const [day, files] of Object.entries(commits)) {
    writeFiles(root, files)
    git(['add', '--all'])
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
    git([...author, 'commit', '--quiet', '--message', day], { GIT_COMMITTER_DATE: `${day}T12:00:00Z` })
  }
  return root
}

const replay = (...args) => spawnSync(process.execPath, [SCRIPT, ...args], { encoding: 'utf8' })
const countsIn = ({ stdout }) =>
  Object.fromEntries([...stdout.matchAll(/^(\w+) +(\d+)$/gm)].map(([, name, count]) => [name, Number(count)]))

test('`npm run replay` counts what becomes of the anchors of a history', () => {
  const root = repositoryWith({
    '2024-01-10': { 'docs/a.md': page({ One: 1, Two: 2, Three: 3 }), 'docs/b.md': page({ Other: 4 }) },
    '2024-05-10': { 'docs/a.md': page({ One: 1 }), 'docs/b.md': page({ Other: 4, Second: 2 }) },
  })
  const result = replay(root, 'docs/', '--list')
  expect(countsIn(result)).toEqual({ published: 5, broken: 2, dead: 1, judged: 1, right: 1, wrong: 0 })
  expect(result.stdout).toContain('dead   /a#three')
  expect(countsIn(replay(root, 'docs', '--without', 'shared-text', 'inherited-text'))).toMatchObject({
    dead: 2,
    right: 0,
  })
  expect(replay(root, 'docs', '--since', '2024-03-01')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('fewer than two snapshots'),
  })
})
