import { defineConfig } from 'tsdown'
import { base, standIns } from '../../tsdown.base.ts'

const LITE_CORE = {
  '@permaslug/core': '@permaslug/core/lite',
  '@permaslug/core/content': '@permaslug/core/lite/content',
}

export default defineConfig([
  { ...base, entry: 'src/{host,index,own-site}.ts' },
  { ...base, entry: { lite: 'src/index.ts' }, plugins: [standIns(LITE_CORE)] },
])
