import { defineConfig } from 'tsdown'
import { base } from '../../tsdown.base.ts'

export default defineConfig({
  ...base,
  entry: { index: 'src/index.ts', loader: 'src/loader.ts', 'page-runtime': 'src/build/page-runtime.ts' },
})
