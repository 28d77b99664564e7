// Replays the Markdown history of a Git repository, and counts the anchors that the lock would have saved.
import { existsSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { Command, InvalidArgumentError, Option } from 'commander'
import { resolveSettings } from '../../packages/site/src/config/settings.ts'
import { EVIDENCE } from '../../packages/site/src/match/match-sections.ts'
import { followSections } from './judge.ts'
import { count, replay } from './score.ts'
import { type Period, readSnapshots } from './snapshots.ts'

function parseDate(value: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(value) && !Number.isNaN(Date.parse(value))) return value
  throw new InvalidArgumentError('Write a day as 2024-01-31.')
}

function parseMonths(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value)
  throw new InvalidArgumentError('Give a whole number from 1.')
}

const command = new Command('npm run replay --')
  .argument('<repository>', 'a clone with its history')
  .argument('<folder>', 'the folder of Markdown, from the top of the repository')
  .option('--since <day>', 'the first day', parseDate)
  .option('--until <day>', 'the last day', parseDate)
  .option('--months <count>', 'months between two snapshots', parseMonths, 2)
  .addOption(
    new Option('--without <evidence...>', 'leave out kinds of evidence').choices([...EVIDENCE.keys()]),
  )
  .option('--list', 'also list the anchors that are dead or wrong')
  .parse()
const { list, without = [], ...period } = command.opts<Period & { list?: true; without?: string[] }>()
for (const name of without) EVIDENCE.delete(name)
const [clone = '', given = ''] = command.args
// npm runs a script in the project's folder, wherever it was typed.
const repository = resolve(process.env.INIT_CWD ?? '.', clone)
const folder = posix.normalize(given.replaceAll('\\', '/')).replace(/\/$/, '')
if (!existsSync(repository)) command.error(`${repository} does not exist. Give the folder of a Git clone.`)

const settings = await resolveSettings({ config: false, content: '.', onCollision: 'suffix' })
const snapshots = await readSnapshots(repository, folder, period, settings).catch((cause) => {
  if (cause instanceof PermaslugError) command.error(cause.message)
  throw cause
})
if (snapshots.length < 2)
  command.error(
    `\`${folder}\` has Markdown in fewer than two snapshots. Check the folder and the days, and that the clone is not shallow.`,
  )

const steps = snapshots.map((snapshot, index) => ({
  pages: snapshot.pages,
  followed: followSections(snapshots[index - 1], snapshot),
}))
const { published, broken } = replay(steps, settings)
for (const { url, expected, reached } of list ? broken : []) {
  if (!reached) console.log(`dead   ${url}`)
  else if (expected && expected !== reached) console.log(`wrong  ${url}`)
}
console.log(`${snapshots.length} snapshots, from ${snapshots[0]?.date} to ${snapshots.at(-1)?.date}`)
for (const [name, value] of Object.entries({ published, ...count(broken) }))
  console.log(name.padEnd(10) + String(value).padStart(6))
