import { once } from 'node:events'
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { makeProject } from './project.ts'

/**
 * A host on this machine that serves what was last deployed to it, below `base`, for as long as the test lasts.
 * While `answer` is set, that function answers every request.
 */
export async function liveSite(base = '') {
  const dir = join(makeProject(), 'site')
  const server = createServer((request, response) => {
    site.requests.push(request)
    if (site.answer) return site.answer(request, response)
    const file = join(dir, decodeURIComponent(new URL(request.url, site.url).pathname).slice(base.length))
    if (request.url.startsWith(`${base}/`) && existsSync(file)) response.end(readFileSync(file))
    else response.writeHead(404, { 'content-type': 'text/html' }).end('<h1>Not found</h1>')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  const site = {
    url: `http://127.0.0.1:${server.address().port}`,
    dir,
    requests: [],
    answer: undefined,
    deploy(output) {
      rmSync(dir, { recursive: true, force: true })
      cpSync(output, dir, { recursive: true })
    },
    lockText: () => readFileSync(join(dir, 'permaslug.lock.json'), 'utf8'),
  }
  return site
}
