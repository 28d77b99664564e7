import { realpathSync, type Stats, statSync } from 'node:fs'

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** A text that changes whenever the file does, or `''` if there is no such file. */
export function stampOf(file: string): string {
  const stats = statOf(file)
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
}

/** Asks the disk, because on macOS and Windows names that differ in letter case or Unicode form are one file. */
export function isSameFile(a: string, b: string): boolean {
  try {
    // Windows numbers its files beyond what a plain number can hold.
    const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })]
    const isNumbered = first.ino !== 0n
    return isNumbered
      ? first.ino === second.ino && first.dev === second.dev
      : realpathSync.native(a) === realpathSync.native(b)
  } catch {
    return false
  }
}

/** Whether the disk finds an existing file only because it ignores letter case. The case of `root` does not count. */
export function hasOtherCase(root: string, file: string): boolean {
  const [real, realRoot] = [realpathSync.native(file), realpathSync.native(root)]
  const [onDisk, asked] = [real.slice(realRoot.length), file.slice(root.length)].map((name) =>
    name.normalize('NFC'),
  ) as [string, string]
  return onDisk !== asked && onDisk.toLowerCase() === asked.toLowerCase()
}
