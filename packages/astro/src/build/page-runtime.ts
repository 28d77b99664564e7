// This module is bundled with the site's pages. It tells the integration which files each page shows.
// It adds nothing to their HTML, so neither the user's code nor a reader can meet a trace of it.
import {
  createComponent,
  renderJSX,
  renderTemplate,
  renderToString,
  unescapeHTML,
} from 'astro/runtime/server/index.js'

/** The HTML of a file. `path` is the page that shows it, and is left out if code has only been handed the HTML. */
export interface Report {
  file: string
  html: string
  path?: string
}

type Result = Parameters<typeof renderJSX>[0]
type Component = Parameters<typeof renderToString>[1]
type Render = (entry: Entry) => Promise<{ Content: Component }>

interface Entry {
  filePath?: string
  rendered?: { html: string }
  /** Only the legacy collections of Astro 5 have it. */
  render?: Render
}

/** The Vite plugin defines it. It is empty unless pages may be rendered outside the integration's thread. */
declare const PERMASLUG_ADDRESS: string

const handedOut = new Set<string>()

/** On a deployed server there is no listener and no address, so nothing is sent. */
async function send(report: Report): Promise<void> {
  const listener = Reflect.get(globalThis, Symbol.for('@permaslug/astro/listener'))
  if (listener) listener(report)
  else if (PERMASLUG_ADDRESS)
    await (await fetch(PERMASLUG_ADDRESS, { method: 'POST', body: JSON.stringify(report) })).text()
}

/** Reports that the page which is being rendered shows this HTML. */
export async function show(result: Result, file: string, rendering: unknown): Promise<unknown> {
  const html = await rendering
  if (html instanceof Response) return html
  // Astro 5 takes three arguments, and later versions two. A container, as feeds use one, is never prerendered.
  const { isPrerendered, originPathname: path } = Reflect.apply(result.createAstro, result, [{}, {}, {}])
  if (isPrerendered) await send({ file, html: String(html), path })
  return unescapeHTML(html)
}

/** Reports HTML that a page may put anywhere, as with `set:html`. The integration looks for it in the output. */
export async function handOut(file: string, html: string): Promise<string> {
  const isNew = !handedOut.has(file)
  handedOut.add(file)
  if (isNew) await send({ file, html })
  return html
}

/** Stands around the content of an MDX file. */
export const ShownMdx: Component = createComponent(
  (result: Result, { file, content }: { file: string; content: unknown }) =>
    renderTemplate`${show(result, file, renderJSX(result, content))}`,
)

/** Wraps `render` of `astro:content`. An entry that has no HTML yet is a module, which reports by itself. */
export async function renderEntry(render: Render, entry: Entry): ReturnType<Render> {
  const rendered = await render(entry)
  const { filePath } = entry
  if (!filePath || !entry.rendered) return rendered
  const Content = createComponent(
    (result: Result) =>
      renderTemplate`${show(result, filePath, renderToString(result, rendered.Content, {}, {}))}`,
  )
  return { ...rendered, Content }
}

/** Wraps the functions of `astro:content` that give one entry or a list. */
export async function getEntries<Found extends Entry | Entry[] | undefined>(
  getting: Promise<Found>,
): Promise<Found> {
  const found = await getting
  for (const entry of [found].flat() as (Entry | undefined)[]) {
    if (!entry?.filePath) continue
    const { filePath, rendered, render } = entry
    if (!handedOut.has(filePath)) await handOut(filePath, rendered?.html ?? '')
    if (render) entry.render = () => renderEntry(render, entry)
  }
  return found
}
