import type { Route } from '@permaslug/site'
import type { Root } from 'hast'
import { h } from 'hastscript'
import type { VFile } from 'vfile'

/** A rehype plugin that puts the site's pages on one side of a document and its table of contents on the other. */
export function layout(routes: Route[]): (tree: Root, file: VFile) => Root {
  const inOrder = routes.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0))
  return (tree, file) => {
    const current = routes.find((route) => route.file === file.path)
    const pages = inOrder.map((route) =>
      h('li', h('a', { href: route.path, ariaCurrent: route === current ? 'page' : undefined }, route.title)),
    )
    const contents = (file.data.headings ?? [])
      .filter(({ depth }) => depth > 1)
      .map(({ depth, id, text }) =>
        h('li', { className: `depth-${depth}` }, h('a', { href: `#${id}` }, text)),
      )
    return h(null, [
      { type: 'doctype' },
      h('html', { lang: current?.locale ?? 'en' }, [
        h('head', [
          h('meta', { charSet: 'utf-8' }),
          h('meta', { name: 'viewport', content: 'width=device-width' }),
          h('title', current?.title),
          h('link', { rel: 'stylesheet', href: '/style.css' }),
        ]),
        h('body', [
          h('nav.pages', { ariaLabel: 'Pages' }, h('ul', pages)),
          h('main', tree),
          h('nav.contents', { ariaLabel: 'On this page' }, h('ul', contents)),
        ]),
      ]),
    ])
  }
}
