import { randomUUID } from 'node:crypto'
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * A file that is being written. It gets a temporary name beside its target, and is renamed only when it is whole.
 * `write-file-atomic` works so too, but takes a short write on a full disk for a success.
 */
export class Draft {
  readonly #file: string
  readonly #name: string
  readonly #old: Stats | undefined
  #descriptor: number | undefined

  /** `old` describes the file that is there, if any. Its mode, its owner and a symbolic link to it are kept. */
  constructor(file: string, old: Stats | undefined) {
    this.#file = old && lstatSync(file).isSymbolicLink() ? realpathSync(file) : file
    this.#name = join(dirname(this.#file), `.permaslug-${randomUUID()}.tmp`)
    this.#old = old
    this.#descriptor = openSync(this.#name, 'wx', old?.mode)
  }

  /** Writes all of the chunk, or throws. */
  append(chunk: string | Uint8Array): void {
    writeFileSync(this.#descriptor as number, typeof chunk === 'string' ? Buffer.from(chunk) : chunk)
  }

  finish(fsync: boolean): void {
    const descriptor = this.#descriptor as number
    if (this.#old) {
      try {
        fchmodSync(descriptor, this.#old.mode)
        fchownSync(descriptor, this.#old.uid, this.#old.gid)
      } catch {
        // Some file systems have neither, and only root may give a file away.
      }
    }
    if (fsync) fsyncSync(descriptor)
    this.#close()
    renameSync(this.#name, this.#file)
  }

  discard(): void {
    try {
      this.#close()
    } finally {
      rmSync(this.#name, { force: true })
    }
  }

  #close(): void {
    const descriptor = this.#descriptor
    this.#descriptor = undefined
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
