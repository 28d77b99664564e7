import { join } from 'node:path'
import permaslug from '@permaslug/remark'
import { loadSite } from '@permaslug/site'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import headingCases from './fixtures/headings.json' with { type: 'json' }
import linkCases from './fixtures/links.json' with { type: 'json' }
import routeCases from './fixtures/routes.json' with { type: 'json' }

test.each(headingCases)('ids of $markdown', async ({ file, markdown, options, ids }) => {
  const { manifest, problems } = await loadSite({
    root: makeProject(inContent({ [file]: markdown })),
    links: 'off',
    ...options,
  })
  expect(manifest.routes[0].headings.map(({ id }) => id)).toEqual(ids)
  expect(problems).toEqual([])
})

test.each(routeCases)('routes of $files', async ({ files, options, paths, problem }) => {
  const { manifest, problems } = await loadSite({ root: makeProject(inContent(files)), ...options })
  expect(problems.map(({ rule, severity }) => [rule, severity])).toEqual(problem ? [[problem, 'error']] : [])
  const pathOf = new Map(manifest.routes.map(({ file, path }) => [file, path]))
  if (paths) expect(Object.keys(files).flatMap((name) => pathOf.get(`content/${name}`) ?? [])).toEqual(paths)
})

const linksIn = (node) => (node.type === 'link' ? [node.url] : (node.children ?? []).flatMap(linksIn))

test.each(linkCases)('$about', async ({ files, lands = [], problems }) => {
  const root = makeProject(inContent(files))
  const site = await loadSite({ root })
  expect(site.problems.map(({ rule }) => rule)).toEqual(problems)
  const file = { path: join(root, 'content/index.md'), value: files['index.md'] }
  const processor = unified().use(remarkParse).use(permaslug, { site })
  const urls = linksIn(await processor.run(processor.parse(file), file))
  const landed = urls.flatMap((url) => {
    const { pathname, hash } = new URL(url, 'https://example.com')
    const { headings = [] } = site.manifest.routes.find(({ path }) => path === pathname) ?? {}
    return headings.find(({ id }) => id === hash.slice(1))?.text ?? []
  })
  expect(landed).toEqual(lands)
})
