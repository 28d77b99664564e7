import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { keepBuilt } from '@permaslug/site'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { prose } from './content.ts'

export const idOf = (heading) => heading.toLowerCase().replaceAll(' ', '-')

/** The content of a page from `{ heading: topic }`. */
export function article(title, sections = {}) {
  const parts = Object.entries(sections).map(
    ([heading, topic]) => `<h2 id="${idOf(heading)}">${heading}</h2>\n<p>${prose(topic)}</p>`,
  )
  return [`<h1>${title}</h1>`, ...parts].join('\n')
}

export const THEMES = {
  main: (content) =>
    `<!doctype html><html><head><meta charset="utf-8"><title>Site</title></head><body><nav><a href="/">Home</a></nav><main>${content}</main><footer>${prose('footer')}</footer></body></html>`,
  boxes: (content) =>
    `<!doctype html><html><head><title>Site</title></head><body><div class="side"><h2 id="menu">Menu</h2><ul><li><a href="/">Home</a></li></ul></div><div class="page">${content}</div><div class="end"><h2 id="feedback">Feedback</h2><p>${prose('feedback')}</p></div></body></html>`,
  minified: (content) =>
    `<!doctype html><meta charset=utf-8><title>Site</title><div role=main>${content
      .replace(/id="([^"\s]*)"/g, 'id=$1')
      .replaceAll('</p>', '')
      .replaceAll('\n', '')}</div>`,
}

export const html = (title, sections) => THEMES.main(article(title, sections))

export function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const files = entries.map(({ parentPath, name }) => join(parentPath, name))
  return Object.fromEntries(files.map((file) => [file.slice(dir.length + 1), readFileSync(file)]))
}

const pairs = (list) => Object.fromEntries(list.map(({ from, to }) => [from, to]))

/** A project whose site is built into `out` again and again. */
export function builtHistory(baseOptions = {}) {
  const root = makeProject()
  const [out, lockFile] = [join(root, 'out'), join(root, 'permaslug.lock.json')]
  return {
    root,
    out,
    lockFile,
    lockText: () => (existsSync(lockFile) ? readFileSync(lockFile, 'utf8') : undefined),
    lock: () => JSON.parse(readFileSync(lockFile, 'utf8')),
    read: (name) => readFileSync(join(out, name), 'utf8'),
    build(files) {
      rmSync(out, { recursive: true, force: true })
      writeFiles(out, files)
    },
    /** With no files, it runs on the folder as it is. */
    async keep(files, options = {}) {
      if (files) this.build(files)
      const result = await keepBuilt('out', { root, ...baseOptions, ...options })
      return {
        ...result,
        redirects: pairs(result.redirects),
        moved: pairs(result.movedAnchors),
        rules: result.problems.map(({ rule }) => rule),
      }
    },
  }
}
