import { unified } from '@astrojs/markdown-remark'
import starlight from '@astrojs/starlight'
import permaslug from '@permaslug/astro'
import { defineConfig } from 'astro/config'
import { base, origin, repository } from './src/manual/address.ts'
import { API_MODULES, apiPageOf } from './src/manual/api.ts'
import { fromGithub } from './src/manual/from-github.ts'
import { manualGroups } from './src/manual/sidebar.ts'

export default defineConfig({
  site: origin,
  base,
  markdown: { processor: unified({ remarkPlugins: [fromGithub], smartypants: false }) },
  // The playground needs the tables for every script.
  vite: { build: { chunkSizeWarningLimit: 1200 } },
  integrations: [
    // With GitHub's rule for ids, a link to a heading is the same here and on GitHub.
    permaslug({ lock: true, slug: 'github', links: 'error' }),
    starlight({
      title: 'Permaslug',
      description: 'Readable URLs and heading anchors in any language, that keep working when content moves.',
      logo: { src: './public/favicon.svg' },
      social: repository ? [{ icon: 'github', label: 'Source code', href: repository }] : [],
      expressiveCode: { defaultProps: { wrap: true } },
      customCss: ['./src/theme.css'],
      markdown: { processedDirs: ['../docs', './api'] },
      sidebar: [
        { label: 'Overview', link: '/' },
        { label: 'Playground', link: '/playground/' },
        ...manualGroups(),
        {
          label: 'API reference',
          collapsed: true,
          items: API_MODULES.map((label) => ({ label, slug: apiPageOf(label) })),
        },
      ],
    }),
  ],
})
