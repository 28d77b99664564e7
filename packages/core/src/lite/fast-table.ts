import type * as Full from '../slug/fast-table.ts'

/** Learns no character, so the scan asks about each: several times slower, and a megabyte less for each table. */
export class FastTable implements Pick<Full.FastTable, keyof Full.FastTable> {
  learn(): void {}

  writeSingles(): number {
    return 0
  }

  write(_: string, start: number): number {
    return start
  }
}
