// Sites that Hugo, MkDocs and Sphinx really build. Those that need an install are in install/generators.test.ts.
import { execFileSync } from 'node:child_process'
import { browserTestWith } from './support/browser.ts'
import { AFTER, expectUrlsToBeKept, markdown } from './support/generated-site.ts'
import { makeProject, writeFiles } from './support/project.ts'

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: 'pipe' })

const MENU = '{{ range site.RegularPages }}<li><a href="{{ .RelPermalink }}">{{ .Title }}</a></li>{{ end }}'
const HUGO_THEMES = {
  main: `<nav><ul>${MENU}</ul></nav><main>{{ .Content }}</main><footer>Baked daily</footer>`,
  boxes: `<div><h3 id="menu">Menu</h3><ul>${MENU}</ul></div><div>{{ .TableOfContents }}{{ .Content }}</div><div><h3 id="feedback">Feedback</h3><p>Tell us what you missed.</p></div>`,
}

function hugo(root, theme, ...args) {
  const layout = `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{{ .Title }}</title></head><body>${HUGO_THEMES[theme]}</body></html>`
  writeFiles(root, {
    'config.toml': 'disableKinds = ["taxonomy", "term"]',
    'layouts/_default/single.html': layout,
    'layouts/_default/list.html': layout,
    'static/robots.txt': '',
  })
  run(root, 'hugo', '--cleanDestinationDir', ...args)
}

const HUGO = {
  source: 'content',
  nameOf: (name) => name.replace('index', '_index'),
  syntax: { ...markdown, link: (text, page, id) => `[${text}](${page}/#${id})` },
}

browserTestWith('hugo')(
  'Hugo, minified and below a base, from one theme to another with no main',
  async () => {
    const root = makeProject()
    const args = ['--minify', '--baseURL', 'https://example.com/notes/', '--destination', 'public/notes']
    await expectUrlsToBeKept(root, {
      ...HUGO,
      build: (edition) => hugo(root, edition === AFTER ? 'boxes' : 'main', ...args),
      out: 'public/notes',
      base: '/notes',
      content: 'the body',
    })
  },
)

browserTestWith('mkdocs')('MkDocs', async () => {
  const root = makeProject({
    'mkdocs.yml':
      'site_name: Baking\nmarkdown_extensions: [{ toc: { permalink: true } }]\ntheme: { name: mkdocs, highlightjs: false }',
  })
  await expectUrlsToBeKept(root, {
    source: 'docs',
    build: () => run(root, 'mkdocs', 'build'),
    out: 'site',
    content: '`[role=main]`',
  })
})

browserTestWith('sphinx-build')('Sphinx', async () => {
  const root = makeProject({ 'docs/conf.py': 'project = "Baking"' })
  await expectUrlsToBeKept(root, {
    source: 'docs',
    extension: 'rst',
    syntax: {
      title: (text) => `${text}\n${'='.repeat(text.length)}`,
      heading: (text) => `${text}\n${'-'.repeat(text.length)}`,
      link: (text, page, id) => `\`${text} <${page}.html#${id}>\`_`,
    },
    build: () =>
      run(root, 'sphinx-build', '-M', 'clean', 'docs', '_build') &&
      run(root, 'sphinx-build', '-M', 'html', 'docs', '_build'),
    out: '_build/html',
    suffix: '.html',
    content: '`[role=main]`',
  })
})
