// Only Astro can read its config, so the integration saves what the command needs to know in a file.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'

import { HOST_RECORD, type HostRecord } from '@permaslug/site/host'

export const SYNC_FIRST = 'Run `npx astro sync` first, so that the command knows what Astro does.'

export function usesIntegration(root: string): boolean {
  return ['mjs', 'js', 'ts', 'mts'].some((type) => {
    const file = resolve(root, `astro.config.${type}`)
    return existsSync(file) && readFileSync(file, 'utf8').includes('permaslug')
  })
}

function parse(file: string): HostRecord | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'))
  } catch {
    // Missing or damaged: the remedy is the same.
    return undefined
  }
}

export function readRecord(root: string): HostRecord | undefined {
  const record = parse(resolve(root, HOST_RECORD))
  if (record?.version !== 2) return undefined
  const [option] = record.unrecorded
  if (option === undefined) return record
  throw new PermaslugError(
    'invalid-config',
    `The command cannot read the option \`${option}\` in Astro's config. Move it to permaslug.config.js, and run \`npx astro sync\`.`,
  )
}
