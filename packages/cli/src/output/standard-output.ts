import { cannotWrite } from '../file-error.ts'
import { printableLines } from '../terminal/printable.ts'

/** A failed write also reports to its callback; without a listener, the event would be a crash. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
}

/** Waits until the text is handed over. Gives `false` once the reader has left, as `head` does. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ECONNRESET') resolve(!error)
      else reject(cannotWrite('standard output', error))
    })
  })
}

type Chunks = AsyncIterable<string> | Iterable<string>

/** Prints text that is laid out for people: it may have colour, and users' text in it is escaped already. */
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
