import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { writeRedirects } from '@permaslug/site'
import { pageDigest, redirectMiddleware } from '@permaslug/site/host'
import { expect, onTestFinished, test } from 'vitest'
import { history, page } from './content.ts'

test('the digest of a page follows the pages that it links to, and no others', async () => {
  const project = history()
  const digest = async (changes, options) =>
    pageDigest((await project.publish(changes, options)).site, join(project.root, 'content/a.md'))
  const first = await digest({ 'a.md': '# A\n[b](b.md)', 'b.md': page({ B: 1 }), 'c.md': page({ C: 2 }) })
  expect(await digest({ 'c.md': page({ C: 2 }, 'slug: see') })).toBe(first)
  expect(await digest({}, { headings: { autolink: 'wrap' } })).not.toBe(first)
  expect(await digest({ 'b.md': page({ B: 1 }, 'slug: bee') })).not.toBe(first)
  expect(await digest({ 'a.md': null })).toBeUndefined()
})

test('the middleware redirects, and serves a page where the hash decides', async () => {
  const project = history()
  await project.publish({ 'a.md': page({ A: 1 }), 'b.md': page({ B: 2, More: 3, Gone: 4 }) })
  const { site } = await project.publish({
    'a.md': null,
    'b.md': null,
    'c.md': page({ A: 1, Gone: 4 }),
    'd.md': page({ B: 2, More: 3 }),
  })
  const middleware = redirectMiddleware(() => site)
  const server = createServer((request, response) => middleware(request, response, () => response.end('app')))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close())
  const get = (path, method) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, { redirect: 'manual', method })

  expect((await get('/a/?q=1')).headers.get('location')).toBe('/c?q=1')
  expect(await (await get('/b')).text()).toContain('/c#gone')
  expect(await (await get('/c')).text()).toBe('app')
  expect(await (await get('/a', 'POST')).text()).toBe('app')
})

test('a page that comes back is not hidden by the redirect of an earlier build', async () => {
  const project = history()
  const out = join(project.root, 'dist')
  await project.publish({ 'a.md': page({ A: 1 }) })
  writeRedirects((await project.publish({ 'a.md': null, 'b.md': page({ A: 1 }) })).site, out)
  writeRedirects((await project.publish({ 'b.md': null, 'a.md': page({ A: 1 }) })).site, out)
  expect(['a', 'b'].map((name) => existsSync(join(out, name, 'index.html')))).toEqual([false, true])
})
