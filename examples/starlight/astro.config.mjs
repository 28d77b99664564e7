import starlight from '@astrojs/starlight'
import permaslug from '@permaslug/astro'
import { defineConfig } from 'astro/config'

export default defineConfig({
  site: 'https://example.com',
  integrations: [
    permaslug(),
    starlight({
      title: 'Bicycle Care',
      defaultLocale: 'root',
      locales: {
        root: { label: 'English', lang: 'en' },
        de: { label: 'Deutsch' },
        uk: { label: 'Українська' },
      },
      sidebar: [
        {
          label: 'Guides',
          translations: { de: 'Anleitungen', uk: 'Посібники' },
          items: [{ autogenerate: { directory: 'guides' } }],
        },
      ],
    }),
  ],
})
