import createMDX from '@next/mdx'
import { withPermaslug } from 'permaslug/next'

const withMDX = createMDX({ extension: /\.mdx?$/, options: { remarkPlugins: ['remark-frontmatter'] } })
const config = { pageExtensions: ['js', 'jsx', 'ts', 'tsx', 'md', 'mdx'], output: 'export' }

export default withPermaslug(withMDX(config))
