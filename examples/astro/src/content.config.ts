import { defineCollection } from 'astro:content'
import { glob } from '@permaslug/astro/loader'
import { z } from 'astro/zod'

const blog = defineCollection({
  loader: glob({ pattern: '**/*.{md,mdx}', base: './src/content/blog' }),
  schema: z.object({ title: z.string(), summary: z.string(), lang: z.string().default('en') }),
})

export const collections = { blog }
