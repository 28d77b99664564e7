import permaslug from 'permaslug/remark'
import { Project } from 'permaslug/site'

export default async function config() {
  const project = await Project.open({ lock: false })
  return {
    title: "A baker's notes",
    url: 'https://example.com',
    baseUrl: '/',
    onBrokenAnchors: 'throw',
    themeConfig: { navbar: { title: "A baker's notes" } },
    presets: [
      ['classic', { blog: false, docs: { beforeDefaultRemarkPlugins: [[permaslug, { site: true }]] } }],
    ],
    markdown: {
      async parseFrontMatter(file) {
        const parsed = await file.defaultParseFrontMatter(file)
        const page = (await project.update([file.filePath])).page(file.filePath)
        if (page) parsed.frontMatter.slug = `/${page.slug}`
        return parsed
      },
    },
  }
}
