import { spawn, spawnSync } from 'node:child_process'
import { delimiter } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { codeOf } from '../../files/names.ts'

/** File names are no patterns here, and nothing waits for a password or takes a lock on the index. */
const ENV = { GIT_LITERAL_PATHSPECS: '1', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' }
const optionsIn = (cwd: string, more = {}) => ({ cwd, env: { ...process.env, ...ENV, ...more } })

/** What a Git command prints, or why it failed. */
export function tryGit(cwd: string, args: string[]): { output: Buffer } | { fault: string } {
  const { error, status, stdout, stderr } = spawnSync('git', args, { ...optionsIn(cwd), maxBuffer: Infinity })
  if (codeOf(error) === 'ENOENT')
    throw new PermaslugError('missing-dependency', 'Git is not installed, or not on the PATH. Install it.')
  if (status === 0) return { output: stdout }
  return { fault: error?.message ?? stderr.toString().replace(/^fatal: /, '') }
}

export function git(cwd: string, args: string[]): Buffer {
  const result = tryGit(cwd, args)
  if ('output' in result) return result.output
  // Git refuses a clone that belongs to another user, as in many containers, and prints the command that allows it.
  const allow = /git config --global --add safe\.directory .*/.exec(result.fault)?.[0]
  const remedy = allow
    ? `If you trust this clone, run \`${allow}\`.`
    : 'Run this in a clone that has commits.'
  throw new PermaslugError('git-failed', `Git cannot read ${cwd}: ${result.fault.split('\n')[0]}. ${remedy}`)
}

/**
 * The bytes of each object, in order, from one process. One that the repository lacks gives nothing.
 * `objectDirs` are those of submodules, whose objects are then found too.
 */
export async function* readBlobs(
  cwd: string,
  ids: readonly string[],
  objectDirs: readonly string[] = [],
): AsyncGenerator<Buffer | undefined> {
  const child = spawn('git', ['cat-file', '--batch'], {
    ...optionsIn(
      cwd,
      objectDirs.length > 0 && { GIT_ALTERNATE_OBJECT_DIRECTORIES: objectDirs.join(delimiter) },
    ),
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  // It may be stopped before it has read all.
  child.stdin.on('error', () => {})
  child.stdin.end(ids.map((id) => `${id}\n`).join(''))
  let [chunks, size, wanted, count]: [Buffer[], number, number, number] = [[], 0, 0, 0]
  try {
    for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
      chunks.push(chunk)
      size += chunk.length
      if (size < wanted) continue
      let rest = Buffer.concat(chunks)
      for (let end = rest.indexOf(10); end >= 0; end = rest.indexOf(10)) {
        const length = / blob (\d+)$/.exec(rest.toString('latin1', 0, end))?.[1]
        wanted = length === undefined ? end + 1 : end + Number(length) + 2
        if (rest.length < wanted) break
        count++
        yield length === undefined ? undefined : rest.subarray(end + 1, wanted - 1)
        ;[rest, wanted] = [rest.subarray(wanted), 0]
      }
      ;[chunks, size] = [[rest], rest.length]
    }
    if (count < ids.length)
      throw new PermaslugError(
        'git-failed',
        `Git stopped while it read the history of ${cwd}. Run \`git fsck\` there.`,
      )
  } finally {
    child.kill()
  }
}
