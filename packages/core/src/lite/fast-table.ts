import type * as Full from '../slug/fast-table.ts'

/** An empty table, so the scan looks up every character. That is several times slower, and saves 1 MB per table. */
export class FastTable implements Pick<Full.FastTable, keyof Full.FastTable> {
  learn(): void {}

  writeSingles(): number {
    return 0
  }

  write(_: string, start: number): number {
    return start
  }
}
