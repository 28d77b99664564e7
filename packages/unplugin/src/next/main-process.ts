// A build loads the config again in each of its workers, and runs loaders in yet other processes. Only the main
// process asks the live site. It leaves the answer in a file, and names that in a variable which the workers inherit.
import { createHash } from 'node:crypto'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { type LiveAnswer, type Site, writeText } from '@permaslug/site/host'

const VARIABLE = 'PERMASLUG_NEXT_BUILD'
const NO_ANSWER = 'none'

export const isWorker = (): boolean => Boolean(process.env[VARIABLE])

export function handOver({ liveAnswer, settings }: Site): void {
  process.env[VARIABLE] = NO_ANSWER
  if (!liveAnswer) return
  const text = JSON.stringify(liveAnswer)
  // The name is among the loaders' options, so another answer outdates what they have cached.
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 16)
  const file = join(settings.root, 'node_modules/.cache/permaslug', `${digest}.json`)
  writeText(file, text)
  process.once('exit', () => rmSync(file, { force: true }))
  process.env[VARIABLE] = file
}

export function answerFile(): string | undefined {
  return process.env[VARIABLE] === NO_ANSWER ? undefined : process.env[VARIABLE]
}

export function readAnswer(file: string | undefined): LiveAnswer | undefined {
  return file === undefined ? undefined : JSON.parse(readFileSync(file, 'utf8'))
}
