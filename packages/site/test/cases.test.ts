import { loadSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import headingCases from './fixtures/headings.json' with { type: 'json' }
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
