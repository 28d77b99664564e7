import createMDX from '@next/mdx'
import { withPermaslug } from 'permaslug/next'

const withMDX = createMDX({ extension: /\.mdx?$/, options: { remarkPlugins: ['remark-frontmatter'] } })

export default withPermaslug(withMDX({ output: 'export' }))
