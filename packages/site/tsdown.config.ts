import { defineConfig } from 'tsdown'
import { base } from '../../tsdown.base.ts'

export default defineConfig({
  ...base,
  entry: {
    index: 'src/index.ts',
    config: 'src/config/index.ts',
    'fragment-worker': 'src/read/html/fragment-worker.ts',
    host: 'src/host.ts',
    'write-chunks': 'src/files/write-chunks.ts',
  },
})
