import { defineConfig } from 'tsdown'
import { base } from '../../tsdown.base.ts'

export default defineConfig({
  ...base,
  entry: {
    index: 'src/index.ts',
    node: 'src/node/index.ts',
    'batch-worker': 'src/node/batch-worker.ts',
    presets: 'src/presets.ts',
    ja: 'src/ja.ts',
    zh: 'src/zh.ts',
    content: 'src/content/index.ts',
  },
})
