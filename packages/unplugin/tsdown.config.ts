import { defineConfig } from 'tsdown'
import { base } from '../../tsdown.base.ts'

export default defineConfig({ ...base, entry: 'src/{index,vite,webpack,rspack,rollup,rolldown,esbuild}.ts' })
