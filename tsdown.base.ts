import type { UserConfig } from 'tsdown'

/** What every package's build shares: ESM for Node 20, with declarations. */
export const base: UserConfig = {
  format: 'esm',
  target: 'node20.19',
  fixedExtension: false,
  dts: { generator: 'oxc' },
}
