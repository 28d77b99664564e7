import mdx from '@astrojs/mdx'
import permaslug from '@permaslug/astro'
import { defineConfig } from 'astro/config'

export default defineConfig({
  integrations: [mdx(), permaslug()],
})
