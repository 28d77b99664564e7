import { defineConfig } from 'tsdown'
import { base } from '../../tsdown.base.ts'

export default defineConfig({
  ...base,
  entry: [
    'src/{index,vite,webpack,rspack,rollup,rolldown,esbuild,next}.ts',
    // Next.js loads these by their file names.
    'src/next/{adapter,page-loader,routes-loader,remark-plugin,permaslug-routes}.ts',
  ],
})
