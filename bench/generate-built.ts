import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { slug } from 'github-slugger'
import { GeneratedSite, PAGES_A_FOLDER, SECTIONS } from './generate-site.ts'

/** The generated pages as a docs theme would build them, each with a menu and a table of contents. */
export class GeneratedBuild {
  readonly #site: GeneratedSite
  readonly #menuSize: number

  constructor(size: number, menuSize: number) {
    this.#site = new GeneratedSite(size)
    this.#menuSize = menuSize
  }

  /** `sections` is how many each page has. */
  writeTo(dir: string, sections: number = SECTIONS): void {
    mkdirSync(dir, { recursive: true })
    writeFileSync(join(dir, 'site.css'), 'body { margin: 0 }')
    for (let page = 0; page < this.#site.size; page++) {
      const file = join(dir, this.#pathOf(page), 'index.html')
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, this.#htmlOf(page, sections))
    }
  }

  /** Moves every tenth page, and rewords a heading of every second of those. Gives how many it moved. */
  renameTenth(dir: string): number {
    for (let page = 0; page < this.#site.size; page += 10) {
      const folder = join(dir, this.#pathOf(page))
      if (page % 20 === 0)
        writeFileSync(
          join(folder, 'index.html'),
          this.#htmlOf(page).replace(/<h2 id="(.*?)">/, '<h2 id="on-$1">On '),
        )
      renameSync(folder, join(dirname(folder), `moved-${page}`))
    }
    return Math.ceil(this.#site.size / 10)
  }

  #pathOf(page: number): string {
    return `/part-${Math.floor(page / PAGES_A_FOLDER)}/page-${page}/`
  }

  #htmlOf(page: number, length: number = SECTIONS): string {
    const site = this.#site
    const first = page - (page % this.#menuSize)
    const menu = Array.from({ length: Math.min(this.#menuSize, site.size - first) }, (_, i) => first + i).map(
      (each) => `<li class="item"><a class="link" href="${this.#pathOf(each)}">Page ${each}</a></li>`,
    )
    const headings = Array.from({ length }, (_, section) => site.headingOf(page, section))
    const contents = headings.map((text) => `<li><a href="#${slug(text)}">${text}</a></li>`)
    const sections = headings.map((text, section) => {
      const seed = page * 100 + section * 10
      const other = (page * 31 + section * 977 + 1) % site.size
      const link = `<a href="${this.#pathOf(other)}#${slug(site.headingOf(other, section))}">${site.phrase(seed + 1, 2)}</a>`
      return `<h2 id="${slug(text)}">${text}</h2>\n<p>${site.phrase(seed + 4, 25)} ${link} ${site.phrase(seed + 6, 15)}.</p>\n<pre><code>${site.phrase(seed + 2, 6)}</code></pre>`
    })
    return [
      `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Page ${page}</title>`,
      '<link rel="stylesheet" href="/site.css"></head><body>',
      `<nav><ul>\n${menu.join('\n')}\n</ul></nav>`,
      `<main><h1>Page ${page}</h1>\n${sections.join('\n')}</main>`,
      `<nav><ul>${contents.join('')}</ul></nav></body></html>\n`,
    ].join('\n')
  }
}
