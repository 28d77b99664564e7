import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, makeAstroProject, startDev } from '../../../test/support/astro.ts'
import { liveSite } from '../../../test/support/live-site.ts'
import { blog, contentConfig, prose } from './sites.ts'

test('three deploys from clean folders keep both old paths, and a 503 fails the build', async () => {
  const live = await liveSite()
  const deploy = async (name) => {
    const root = makeAstroProject({
      ...blog({ [name]: prose('post') }, { options: `{ published: '${live.url}' }` }),
      ...contentConfig({ blog: "astroGlob({ pattern: '*.md', base: './src/content/blog' })" }),
    })
    const result = await build(root)
    expect(existsSync(join(root, 'permaslug.lock.json'))).toBe(false)
    if (result.code === 0) live.deploy(join(root, 'dist'))
    return result
  }
  expect((await deploy('one.md')).problems).toEqual(['permaslug.lock.json first-deploy'])
  await deploy('two.md')
  const { html, problems, log } = await deploy('three.md')
  expect(problems).toEqual([])
  expect(log).toContain('/blog/two/ -> /blog/three/')
  for (const old of ['one', 'two']) expect(html(`blog/${old}`)).toContain('data-to="/blog/three/"')
  expect(live.requests).toHaveLength(3)
  expect(live.lockText()).not.toContain('.md')

  live.answer = (_, response) => response.writeHead(503).end()
  expect(await deploy('four.md')).toMatchObject({ code: 1, log: expect.stringContaining('503') })
})

test('a dev server never asks the live site', async () => {
  const live = await liveSite()
  live.answer = () => {}
  const dev = await startDev(
    makeAstroProject(blog({ 'a.md': '## Größe' }, { options: `{ published: '${live.url}' }` })),
  )
  expect(await dev.html('/blog/a/')).toContain('id="grosse"')
  expect([live.requests, dev.problems()]).toEqual([[], []])
})
