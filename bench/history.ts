import { execFileSync } from 'node:child_process'
import { lockSite } from '@permaslug/site'
import { GeneratedSite, inTemporaryFolder } from './generate-site.ts'
import { type Section, table, whole } from './section.ts'

const PAGES = 400
const COMMITS = 2000

const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`

/** Input for `git fast-import`. Each commit edits a page. One in five rewords a heading, and one in twenty renames. */
function commits(): string {
  const site = new GeneratedSite(PAGES)
  const pages = Array.from({ length: PAGES }, (_, page) => ({
    file: `content/${site.fileOf(page)}`,
    text: site.textOf(page),
  }))
  const write = ({ file, text }: (typeof pages)[number]) => `M 644 inline ${file}\n${data(text)}`
  const changesOf = (commit: number) => {
    if (commit === 0) return pages.map(write).join('')
    const page = pages[(commit * 37 + Math.floor(commit / PAGES)) % PAGES] as (typeof pages)[number]
    const before = page.file
    page.text += `\nA sentence of commit ${commit}.\n`
    if (commit % 5 === 1) page.text = page.text.replace(/^## /m, `## Step ${commit} `)
    if (commit % 20 === 2) page.file = `content/moved/Page ${commit}.md`
    return (page.file === before ? '' : `D ${before}\n`) + write(page)
  }
  return Array.from(
    { length: COMMITS },
    (_, commit) =>
      `commit refs/heads/main\ncommitter Bench <bench@example.com> ${commit} +0000\n${data('Edit')}${changesOf(commit)}`,
  ).join('')
}

export const history: Section = {
  name: 'history',
  title: 'A long Git history',
  run: () =>
    inTemporaryFolder(async (root) => {
      const git = (args: string[], input?: string) => execFileSync('git', args, { cwd: root, input })
      git(['init', '--quiet', '--initial-branch=main'])
      git(['fast-import', '--quiet'], commits())
      git(['reset', '--quiet', '--hard'])
      const start = performance.now()
      const { site } = await lockSite({ root }, { history: true })
      const seconds = (performance.now() - start) / 1000
      const { redirects, routes } = site.manifest
      const aliases = routes.flatMap(({ headings }) => headings.flatMap((heading) => heading.aliases))
      return {
        markdown: table(
          [`${PAGES} pages`, 'Seconds', 'Old paths found', 'Old anchors found'],
          [[`${whole(COMMITS)} commits`, seconds.toFixed(1), whole(redirects.length), whole(aliases.length)]],
        ),
      }
    }),
}
