// `keep` and `check --built` on sites that VitePress and Eleventy really build. Docusaurus has a file of its own.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { browserTest } from '../support/browser.ts'
import { expectUrlsToBeKept, markdown } from '../support/generated-site.ts'
import { makeProject } from '../support/project.ts'
import { npm, run } from './user-project.ts'

function install(packages, files) {
  const root = makeProject({ 'package.json': '{ "private": true }', ...files })
  npm(process.execPath, root, 'install', ...packages)
  return { root, npx: (...args) => run(root, process.env.npm_execpath, 'exec', '--', ...args) }
}

browserTest('VitePress, below a base', async () => {
  const { root, npx } = install(['vitepress@1.6.4'], {
    'docs/.vitepress/config.mjs': "export default { base: '/notes/', outDir: '../dist/notes' }",
  })
  await expectUrlsToBeKept(root, {
    source: 'docs',
    build: () => npx('vitepress', 'build', 'docs'),
    out: 'dist/notes',
    base: '/notes',
    suffix: '.html',
    content: '`main`',
  })
})

browserTest('Eleventy', async () => {
  const { root, npx } = install(['@11ty/eleventy@3.1.8'], {
    'eleventy.config.mjs': `import { IdAttributePlugin } from '@11ty/eleventy'
      export default (config) => {
        config.addPlugin(IdAttributePlugin)
        config.addGlobalData('layout', 'page.liquid')
      }`,
    'src/_includes/page.liquid': '<!doctype html><title>{{ title }}</title><article>{{ content }}</article>',
  })
  await expectUrlsToBeKept(root, {
    source: 'src',
    syntax: { ...markdown, link: (text, page, id) => `[${text}](/${page}/#${id})` },
    build() {
      rmSync(join(root, '_site'), { recursive: true, force: true })
      return npx('eleventy', '--input', 'src')
    },
    out: '_site',
    content: '`article`',
  })
})
