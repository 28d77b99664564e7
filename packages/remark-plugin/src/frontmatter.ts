import {
  type Frontmatter,
  isRecord,
  localeIn,
  parseFrontmatter,
  type TreeNode,
} from '@permaslug/core/content'
import type { VFile } from 'vfile'

/** Where Astro, mdsvex, Docusaurus, vfile-matter and others leave the front matter that they parsed. */
function parsedBefore({ data }: VFile): Frontmatter | undefined {
  const { astro, matter, frontmatter, frontMatter, fm } = data as Record<string, unknown>
  return [isRecord(astro) ? astro.frontmatter : undefined, matter, frontmatter, frontMatter, fm].find(
    isRecord,
  )
}

/** Parses the front matter only on demand, because most documents need nothing from it. */
export function readFrontmatter(
  tree: TreeNode,
  file: VFile,
): { frontmatter: () => Frontmatter; locale: string | undefined } {
  const { type, value = '' } = tree.children?.[0] ?? {}
  const format = type === 'yaml' || type === 'toml' ? type : undefined
  let data = parsedBefore(file)
  const frontmatter = () => {
    data ??= format ? parseFrontmatter(value, format).data : {}
    return data
  }
  const mayHaveLang = data !== undefined || (format !== undefined && value.includes('lang'))
  return { frontmatter, locale: mayHaveLang ? localeIn(frontmatter()) : undefined }
}
