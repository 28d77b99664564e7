import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, onTestFinished } from 'vitest'
import { findProgram, testWith } from './programs.ts'

const executablePath = process.env.CHROMIUM_PATH
  ? findProgram(process.env.CHROMIUM_PATH)
  : findProgram('chromium', 'chromium-browser', 'google-chrome')

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
}

/** Like `test`, for tests that need Chromium: on the path, or named by `CHROMIUM_PATH`. */
export const browserTest = testWith('Chromium', executablePath ?? '')

/** For tests that need another program too. */
export const browserTestWith = (program) => (findProgram(program) ? browserTest : testWith(program))

/** The tests of a file share one browser, which starts when the first of them needs it. */
let browser = null
afterAll(async () => (await browser)?.close())

/**
 * A Playwright page, with storage of its own, that lasts as long as the test.
 * `errors` collects console errors, failed requests among them, and uncaught exceptions.
 * `options` are those of Playwright's `newPage`.
 */
export async function openPage(options = {}) {
  browser ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
  const page = await (await browser).newPage(options)
  onTestFinished(() => page.close())
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    const { url } = message.location()
    // The browser asks for this icon by itself, on any page that names none.
    if (message.type() === 'error' && !url.endsWith('/favicon.ico')) errors.push(`${message.text()} ${url}`)
  })
  return { page, errors }
}

/**
 * Serves a folder as a static host does, for as long as the test lasts, and gives its origin.
 * `fallback` is the file that answers for unknown pages, as single-page applications need.
 */
export async function serve(dir, { fallback } = {}) {
  const server = createServer((request, response) => {
    const path = join('/', decodeURIComponent(request.url.split('?')[0]))
    const wantsPage = request.headers.accept?.includes('text/html')
    const file = [path, `${path}/index.html`, `${path}.html`, ...(fallback && wantsPage ? [fallback] : [])]
      .map((name) => join(dir, name))
      .find(isFile)
    if (!file) return response.writeHead(404).end('Not found')
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' })
    response.end(readFileSync(file))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}`
}

function isFile(file) {
  try {
    return statSync(file).isFile()
  } catch {
    return false
  }
}
