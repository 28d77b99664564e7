import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite, Project } from '@permaslug/site'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { history, page, summaryOf } from './content.ts'

async function open() {
  const { root, ...site } = history()
  await site.publish({ 'a.md': `${page({ A: 1 })}[b](b.md#b)`, 'b.md': page({ B: 2, Rest: 3 }) })
  const project = await Project.open({ root })
  const change = (files) => {
    writeFiles(root, files)
    return project.update(Object.keys(files).map((file) => join(root, file)))
  }
  return { root, project, change }
}

test('after each change the site equals one that is loaded afresh', async () => {
  const { root, change } = await open()
  const steps = [
    [{ 'content/b.md': page({ Other: 4, Rest: 3 }) }, ['missing-anchor', 'removed-anchor']],
    [{ 'content/b.md': page({ Renamed: 2, Rest: 3 }) }, ['outdated-link']],
    [{ 'content/b.md': null, 'content/c.md': page({ B: 2, Rest: 3 }) }, ['outdated-link']],
    [{ 'content/C!.md': '' }, ['route-collision', 'outdated-link']],
    [{ 'content/C!.md': null, 'content/c.md': null }, ['missing-page', 'removed-page']],
    [{ 'permaslug.lock.json': null }, ['missing-page']],
    [{ 'permaslug.config.js': "export default { links: 'off' }" }, []],
    [{ 'permaslug.config.js': "export default { links: 'error' }" }, ['missing-page']],
  ]
  for (const [files, rules] of steps) {
    const [site, fresh] = [await change(files), await loadSite({ root })]
    expect([site.manifest, site.problems]).toEqual([fresh.manifest, fresh.problems])
    expect(summaryOf(site).rules).toEqual(rules)
  }
})

test('a lock that appears later recognises edited content', async () => {
  const { root } = await open()
  const lock = readFileSync(join(root, 'permaslug.lock.json'))
  writeFiles(root, {
    'permaslug.lock.json': null,
    'content/b.md': null,
    'content/c.md': page({ X: 2, Y: 3 }),
  })
  const project = await Project.open({ root })
  expect(project.site.manifest.redirects).toEqual([])
  writeFiles(root, { 'permaslug.lock.json': lock })
  expect((await project.update([])).manifest.redirects).toEqual([{ from: '/b', to: '/c' }])
})

test('only the file that changed is read again', async () => {
  const { root, project, change } = await open()
  const [a, b] = project.site.manifest.routes
  const [sameA, newB] = (await change({ 'content/b.md': '## New', 'content/c.md': '' })).manifest.routes
  expect([sameA.frontmatter === a.frontmatter, newB.frontmatter === b.frontmatter]).toEqual([true, false])
  writeFiles(root, { 'content/a.md': '## Unannounced' })
  expect(summaryOf(await project.update()).ids['/a']).toEqual(['unannounced'])
})

test('a broken config rejects, and edits made meanwhile show once it is mended', async () => {
  const { project, change } = await open()
  await expect(change({ 'permaslug.config.json': '{' })).rejects.toThrow('permaslug.config.json')
  await expect(change({ 'content/new.md': '' })).rejects.toThrow('permaslug.config.json')
  expect(project.site.manifest.routes).toHaveLength(2)
  await change({ 'permaslug.config.json': null })
  expect(project.site.manifest.routes).toHaveLength(3)
})
