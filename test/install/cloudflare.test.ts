// The format `cloudflare`, read by wrangler's own parser and answered by its server for static files.
import { join } from 'node:path'
import { loadSite, writeRedirects } from '@permaslug/site'
import { expect, test } from 'vitest'
import { makeProject, writeFiles } from '../support/project.ts'
import { run, shell } from './user-project.ts'

/** Prints what wrangler says of the rules in a folder, and its answer to each path. It opens no connection. */
const ASK = `
import { Request } from 'miniflare'
import { unstable_generateASSETSBinding } from 'wrangler'
const [directory, ...paths] = process.argv.slice(2)
const [notes, warnings, answers] = [[], [], []]
const log = { debug() {}, log: (text) => notes.push(text), info: (text) => notes.push(text), warn: (text) => warnings.push(text), error: (text) => warnings.push(text) }
const serve = await unstable_generateASSETSBinding({ directory, log })
for (const path of paths) {
  const { status, headers } = await serve(new Request('http://localhost' + path))
  answers.push(status + ' ' + headers.get('location'))
}
console.log(JSON.stringify({ notes, warnings, answers }))
process.exit()
`

test('wrangler accepts every line, also past the limits and beside the patterns of the user', async () => {
  const root = makeProject({ 'package.json': '{}', 'ask.mjs': ASK })
  await shell(root, 'npm install --no-audit --no-fund --ignore-scripts wrangler@4')
  const deploy = async (name, aliases, format, own = '') => {
    writeFiles(root, {
      'content/new.md': `---\naliases: ${JSON.stringify(aliases)}\n---`,
      [`${name}/_redirects`]: own,
    })
    const problems = writeRedirects(await loadSite({ root }), join(root, name), ['html', format])
    return { problems, ask: async (...paths) => JSON.parse(await run(root, 'ask.mjs', name, ...paths)) }
  }
  const odd = ['/old', '/c++', '/北京', '/a.html', '/std::vec', '/a*b']
  expect((await (await deploy('netlify', odd, 'netlify')).ask()).warnings.join()).toContain('301!')

  const few = await deploy('few', odd, 'cloudflare', '/mine /theirs 302\n/v1/* /v2/:splat 301\n')
  expect(few.problems).toEqual([])
  const paths = ['/old', '/old/', '/c++', '/c%2B%2B', '/%E5%8C%97%E4%BA%AC', '/a.html', '/a', '/std%3A%3Avec']
  expect(await few.ask(...paths, '/mine')).toMatchObject({
    warnings: [],
    answers: [...paths.map(() => '301 /new'), '302 /theirs'],
  })

  const aliases = Array.from({ length: 1500 }, (_, index) => `/old-${index}`)
  const many = await deploy('many', aliases, 'cloudflare', '/mine /theirs 302\n/v1/* /v2/:splat 301\n')
  expect(many.problems).toMatchObject([
    { message: expect.stringMatching(/1500 redirects take 3000 rules.*room for 1999/) },
  ])
  expect(await many.ask('/old-0', '/old-999', '/v1/a')).toMatchObject({
    warnings: [],
    answers: ['301 /new', '301 /new', '301 /v2/a'],
  })

  const below = await deploy(
    'below',
    aliases,
    'cloudflare',
    '/v1/* /v2/:splat 301\n# permaslug:start\n# permaslug:end\n',
  )
  expect(await below.ask()).toMatchObject({
    warnings: [],
    notes: expect.arrayContaining([expect.stringContaining('100 valid')]),
  })
})
