import { cannotWrite } from '../file-error.ts'
import { printableLines } from '../terminal/printable.ts'

/** `write` handles a failure in its callback. The `error` event needs a listener too, or Node would crash. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
}

/** Resolves when the text is written, or with `false` if the reader has closed the pipe, as `head` does. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ECONNRESET') resolve(!error)
      else reject(cannotWrite('standard output', error))
    })
  })
}

type Chunks = AsyncIterable<string> | Iterable<string>

/** Prints text for people, which may have colour. The caller must have escaped the user's text in it. */
export async function printStyled(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) if (!(await write(chunk))) return
}

/** Prints data: as it is to a file or a program, and with control characters escaped to a terminal. */
export async function printAll(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    if (!(await write(process.stdout.isTTY ? printableLines(chunk) : chunk))) return
  }
}

export function print(text: string): Promise<void> {
  return printAll([text])
}
