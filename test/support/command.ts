import { Readable, Writable } from 'node:stream'
import { run } from '@permaslug/cli'
import { vi } from 'vitest'

/** Input arrives in chunks of this size, as it does through a pipe. */
const PIPE_BYTES = 65_536

function* chunksOf(bytes) {
  for (let start = 0; start < bytes.length; start += PIPE_BYTES)
    yield bytes.subarray(start, start + PIPE_BYTES)
}

function collector() {
  const chunks = []
  const write = (chunk, _encoding, done) => {
    chunks.push(chunk)
    done()
  }
  return { stream: new Writable({ write }), text: () => Buffer.concat(chunks).toString() }
}

/**
 * Runs the built command in this process, which saves starting Node. It takes over the working folder and the standard
 * streams until it ends, so await each call before the next.
 */
export async function runInProcess(cwd, args, input = '') {
  const [stdout, stderr] = [collector(), collector()]
  const streams = {
    stdin: Readable.from(chunksOf(Buffer.from(input))),
    stdout: stdout.stream,
    stderr: stderr.stream,
  }
  const spies = Object.entries(streams).map(([name, stream]) =>
    vi.spyOn(process, name, 'get').mockReturnValue(stream),
  )
  const previous = process.cwd()
  process.chdir(cwd)
  try {
    return { status: await run(args), stdout: stdout.text(), stderr: stderr.text() }
  } finally {
    process.chdir(previous)
    for (const spy of spies) spy.mockRestore()
  }
}
