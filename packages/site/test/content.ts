import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite } from '@permaslug/site'
import { inContent, makeProject, writeFiles } from '../../../test/support/project.ts'

/** Made-up prose that is the same for a topic each time, and shares nothing with another topic's. */
export function prose(topic, length = 40) {
  let state = [...String(topic)].reduce(
    (hash, letter) => Math.imul(hash ^ letter.codePointAt(0), 16777619),
    7,
  )
  const word = () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0
    return (state >>> 12).toString(36)
  }
  return `${Array.from({ length }, word).join(' ')}.`
}

/** A page from `{ heading: topic }`, or from a list of such pairs. */
export function page(sections, frontmatter) {
  const pairs = Array.isArray(sections) ? sections : Object.entries(sections)
  const body = pairs.map(
    ([heading, topic]) =>
      `${heading.startsWith('#') ? '' : '## '}${heading}\n\n${topic ? prose(topic) : ''}\n`,
  )
  return (frontmatter ? `---\n${frontmatter}\n---\n` : '') + body.join('\n')
}

export function load(files, options) {
  return loadSite({ root: makeProject(inContent(files)), ...options })
}

const pairs = (list) => Object.fromEntries(list.map(({ from, to }) => [from, to]))

/** A project that is published again and again. */
export function history(baseOptions = {}) {
  const root = makeProject()
  const lockFile = join(root, 'permaslug.lock.json')
  return {
    root,
    lockFile,
    lockText: () => (existsSync(lockFile) ? readFileSync(lockFile, 'utf8') : undefined),
    edit: (changes) => writeFiles(root, inContent(changes)),
    async publish(changes = {}, options = {}) {
      this.edit(changes)
      const site = await loadSite({ root, lock: true, ...baseOptions, ...options })
      return { ...summaryOf(site), site, changed: site.saveLock() }
    },
  }
}

export function summaryOf({ manifest, problems }) {
  return {
    paths: Object.fromEntries(manifest.routes.map(({ file, path }) => [file.replace('content/', ''), path])),
    ids: Object.fromEntries(
      manifest.routes.map(({ path, headings }) => [
        path,
        headings.map(({ id, aliases }) => [id, ...aliases].join(' ')),
      ]),
    ),
    redirects: pairs(manifest.redirects),
    moved: pairs(manifest.movedAnchors),
    rules: problems.map(({ rule }) => rule),
  }
}
