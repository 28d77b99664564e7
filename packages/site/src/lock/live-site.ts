// Asks the live site for its copy of the lock. Without a clear answer the build fails, since it would forget URLs for good.
import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { joinPath } from '../urls/paths.ts'
import { LOCK_FILE, type Lock, NewerFormatError, parseLock } from './format.ts'

/** What the live site said. It is plain data, so one process can hand it to another. */
export type LiveAnswer =
  | { kind: 'first-deploy' | 'offline'; url: string }
  | {
      kind: 'lock'
      url: string
      lock: Lock
      /** The age in seconds of an answer that came from a cache, and so may be older than the last deploy. */
      cachedFor?: number | undefined
    }

/** The waits before the second and the third try: enough for a hiccup, and not for an outage. */
const RETRY_MILLISECONDS = [300, 1200]
/** A host that says nothing for this long is down. The second limit stops an answer that only drips. */
const TIMEOUT = { silence: 8000, whole: 120_000 }
/** The lock of a site with 50,000 pages is about half of this. */
const MAX_BYTES = 256_000_000

/** A younger copy was fetched by another step of this very build. */
const FRESH_SECONDS = 10
/** These hosts empty their caches with each deploy, so the age of their answers does not matter. */
const PURGING_HOSTS = /^(?:Netlify|Vercel|GitHub\.com)$/i

/** A failure that a retry cannot mend. */
class FinalError extends Error {}

async function readBody(response: Response, onChunk: () => void): Promise<string> {
  const tooLarge = () => new FinalError(`Its answer is over the limit of ${MAX_BYTES / 1e6} MB.`)
  if (Number(response.headers.get('content-length')) > MAX_BYTES) throw tooLarge()
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length
    if (size > MAX_BYTES) throw tooLarge()
    chunks.push(chunk)
    onChunk()
  }
  return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks))
}

function parseAnswer(text: string): Lock {
  if (/^\s*</.test(text))
    throw new Error(
      'It answered with an HTML page, as a login or the fallback of a single-page application does.',
    )
  try {
    return parseLock(text)
  } catch (cause) {
    if (cause instanceof NewerFormatError) throw new FinalError(`${cause.message} Upgrade Permaslug.`)
    throw new Error(`Its answer is damaged. ${messageOf(cause)}`)
  }
}

function cacheAge({ headers }: Response): number | undefined {
  const age = Number(headers.get('age'))
  // CloudFront passes on the `server` of the host behind it.
  const isPurged =
    PURGING_HOSTS.test(headers.get('server') ?? '') && !/cloudfront/i.test(headers.get('via') ?? '')
  return age > FRESH_SECONDS && !isPurged ? age : undefined
}

/** Node's own `fetch` ignores `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. */
async function request(
  url: string,
  init: { headers: Record<string, string>; signal: AbortSignal },
): Promise<Response> {
  const { HTTPS_PROXY, https_proxy, HTTP_PROXY, http_proxy } = process.env
  if (!(HTTPS_PROXY || https_proxy || HTTP_PROXY || http_proxy)) return fetch(url, init)
  const undici = await import('undici')
  const dispatcher = new undici.EnvHttpProxyAgent({ proxyTunnel: false })
  init.signal.addEventListener('abort', () => dispatcher.destroy())
  return (await undici.fetch(url, { ...init, dispatcher })) as unknown as Response
}

async function askOnce(url: string): Promise<LiveAnswer> {
  const controller = new AbortController()
  const giveUp = () => controller.abort(new Error('It did not answer in time.'))
  const [silence, whole] = [
    globalThis.setTimeout(giveUp, TIMEOUT.silence),
    globalThis.setTimeout(giveUp, TIMEOUT.whole),
  ]
  try {
    // Some caches ignore the query, and some the headers.
    const response = await request(`${url}?fresh=${randomUUID()}`, {
      headers: { accept: 'application/json', 'cache-control': 'no-cache', pragma: 'no-cache' },
      signal: controller.signal,
    })
    const landed = new URL(response.url)
    if (response.status === 404 && landed.pathname.endsWith(`/${LOCK_FILE}`))
      return { url, kind: 'first-deploy' }
    if (response.status !== 200) {
      const where = response.redirected ? ` at ${landed.origin}${landed.pathname}` : ''
      throw new Error(`It answered with status ${response.status}${where}.`)
    }
    const lock = parseAnswer(await readBody(response, () => silence.refresh()))
    return { url, kind: 'lock', lock, cachedFor: cacheAge(response) }
  } finally {
    clearTimeout(silence)
    clearTimeout(whole)
    controller.abort()
  }
}

/** The output folder is served at the path of `published`, or if that has none, where the build says. */
function lockUrl(published: string, servedAt: string): string {
  const { origin, pathname } = new URL(published)
  return new URL(`${joinPath(pathname) || joinPath(servedAt)}/${LOCK_FILE}`, origin).href
}

/** Fetches the live site's copy of the lock. It gives undefined without the option `published`, and in a dev server. */
export async function askLiveSite({ options, host }: Settings): Promise<LiveAnswer | undefined> {
  if (options.published === undefined || options.lock === false || host.isDev) return undefined
  if (host.liveAnswer) return host.liveAnswer as LiveAnswer
  const url = lockUrl(options.published, host.servedAt ?? '')
  if (options.offline ?? !/^(?:0|false|)$/i.test(process.env.PERMASLUG_OFFLINE ?? ''))
    return { url, kind: 'offline' }
  for (let attempt = 0; ; attempt++) {
    try {
      return await askOnce(url)
    } catch (cause) {
      const wait = RETRY_MILLISECONDS[attempt]
      if (wait !== undefined && !(cause instanceof FinalError)) {
        await setTimeout(wait)
        continue
      }
      // `fetch` says only that it failed, and keeps the reason in its cause.
      const { cause: inner } = cause as Error
      const reason = inner
        ? `The request failed: ${messageOf(inner) || (inner as { code?: string }).code}.`
        : messageOf(cause)
      const remedy =
        'Check the option `published`, and try again. To build without it, as for a first deploy, set PERMASLUG_OFFLINE=1; ' +
        'deploying that build forgets the old URLs that only the live site has.'
      throw new PermaslugError('live-site-failed', `Cannot read the lock at ${url}. ${reason} ${remedy}`, {
        cause,
      })
    }
  }
}
