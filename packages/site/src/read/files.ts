// Downloads and pictures. To the lock, each is a page without sections that is known by its bytes.
import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'
import type { LivePage } from './outline.ts'

/** A bundler gives these new names whenever they change, so nobody links to them. */
const BUNDLER_FOLDER = /\/(?:_astro|_next|_nuxt|_app\/immutable)\//
/** As from webpack, Docusaurus or Hugo: `logo.3f2a9c1b.png`. A date such as `20260301` has no letter. */
const HEX_HASH = /(?:^|[._-])(?:hu)?(?=\d*[a-f])(?=[a-f]*\d)[a-f\d]{8,}[._-]/
/** As from Vite or esbuild: eight signs of Base64 or Base32 before the extension. */
const SHORT_HASH = /[.-]([\w-]{8})\.\w+$/
const WORDS = /^(?:[A-Z]?[a-z]{2,}|[A-Z]{2,}(?=[_-]|$)|[vqQ]?\d+|[_-])+$/
const CHUNK_BYTES = 1 << 20
/** 96 bits, so two files of a site never have the same by chance. */
const DIGEST_LENGTH = 16

export function hasBundlerHash(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1)
  const short = SHORT_HASH.exec(name)?.[1] ?? ''
  return BUNDLER_FOLDER.test(path) || HEX_HASH.test(name) || (/[A-Z]/.test(short) && !WORDS.test(short))
}

let chunk: Buffer | undefined

/** The file is read in pieces, since a video may be larger than memory. */
function digestOf(file: string): string {
  chunk ??= Buffer.allocUnsafe(CHUNK_BYTES)
  const [hash, descriptor] = [createHash('sha256'), openSync(file, 'r')]
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk))
      hash.update(chunk.subarray(0, size))
  } finally {
    closeSync(descriptor)
  }
  return hash.digest('base64url').slice(0, DIGEST_LENGTH)
}

export function liveFile(path: string, bytes: string): LivePage {
  return { path, bytes, sections: [], claims: [] }
}

export function readFile(path: string, absolute: string): LivePage {
  return liveFile(path, digestOf(absolute))
}
