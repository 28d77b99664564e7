import { createSlugify } from '@permaslug/core'
import remarkPermaslug from '@permaslug/remark'
import sindresorhus, { slugifyWithCounter } from '@sindresorhus/slugify'
import GithubSlugger, { slug as github } from 'github-slugger'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'

export function compareLines(source, options) {
  const slugify = createSlugify(options)
  const lines = source.split('\n').filter((line) => line.trim() !== '')
  return { rows: lines.map((text) => [text, slugify(text), github(text), sindresorhus(text)]), notes: [] }
}

export function compareHeadings(source, options) {
  const processor = unified()
    .use(remarkParse)
    .use(remarkFrontmatter, ['yaml', 'toml'])
    .use(remarkGfm)
    .use(remarkPermaslug, { slug: options })
    .use(function noOutput() {
      this.compiler = () => ''
    })
  const { data, messages } = processor.processSync(source)
  const [githubSlugger, countedSindresorhus] = [new GithubSlugger(), slugifyWithCounter()]
  return {
    rows: data.headings.map(({ text, id }) => [
      text,
      id,
      githubSlugger.slug(text),
      countedSindresorhus(text),
    ]),
    notes: messages.map(({ line, reason }) => `Line ${line}: ${reason}`),
  }
}
