import { defineCollection } from 'astro:content'
import { docsSchema } from '@astrojs/starlight/schema'
import { glob, type Loader } from 'astro/loaders'
import { base } from './manual/address.ts'
import { idOf, PAGES, titleOf } from './manual/pages.ts'

const HOME = {
  head: [{ tag: 'title', content: 'Permaslug: URLs that keep working when content moves' }],
  hero: {
    tagline: 'Rename a page or reword a heading. The old link still works.',
    actions: [
      { text: 'First steps', link: `${base}first-steps/`, icon: 'right-arrow' },
      { text: 'Try it in your browser', link: `${base}playground/`, variant: 'secondary' },
    ],
  },
}

const files = glob({ base: '..', pattern: PAGES, generateId: ({ entry }) => idOf(entry) })

/** Reads the pages where they are, and supplies the front matter that Starlight needs. */
const loader: Loader = {
  name: files.name,
  load: (context) =>
    files.load({
      ...context,
      parseData: ({ id, data, filePath = '' }) =>
        context.parseData({
          id,
          filePath,
          data: { title: titleOf(filePath), ...(id === 'index' && HOME), ...data },
        }),
    }),
}

export const collections = { docs: defineCollection({ loader, schema: docsSchema() }) }
