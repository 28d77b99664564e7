import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { slug as githubSlug } from 'github-slugger'
import { headingsOf } from './corpus.ts'

export const SECTIONS = 6
export const PAGES_A_FOLDER = 100

/** Made-up pages of about 3 kB, each with six sections, a list, code, and a link from each section to another page. */
export class GeneratedSite {
  readonly size: number
  readonly #words: string[]

  constructor(size: number) {
    this.size = size
    this.#words = [
      ...new Set(
        headingsOf('en')
          .join(' ')
          .match(/\p{L}{2,}/gu),
      ),
    ]
  }

  fileOf(page: number): string {
    return `part-${Math.floor(page / PAGES_A_FOLDER)}/Page ${page}.md`
  }

  textOf(page: number): string {
    const sections = Array.from({ length: SECTIONS }, (_, section) => {
      const seed = page * 100 + section * 10
      const other = (page * 31 + section * 977 + 1) % this.size
      const link = `[${this.phrase(seed + 1, 2)}](../${encodeURI(this.fileOf(other))}#${githubSlug(this.headingOf(other, section))})`
      const extra =
        section % 2
          ? `- ${this.phrase(seed + 2, 6)}\n- \`${this.phrase(seed + 3, 1)}\``
          : `\`\`\`\n${this.phrase(seed + 2, 6)}\n\`\`\``
      return `## ${this.headingOf(page, section)}\n\n${this.phrase(seed + 4, 25)} *${this.phrase(seed + 5, 2)}* ${link} ${this.phrase(seed + 6, 15)}.\n\n${extra}\n`
    })
    return `---\ntitle: Page ${page}\n---\n\n${sections.join('\n')}`
  }

  writeTo(dir: string): void {
    for (let page = 0; page < this.size; page++) {
      const file = join(dir, this.fileOf(page))
      if (page % PAGES_A_FOLDER === 0) mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, this.textOf(page))
    }
  }

  /** Renames every tenth page, and edits every second of those in the same step. Gives how many it renamed. */
  renameTenth(dir: string): number {
    for (let page = 0; page < this.size; page += 10) {
      const [before, after] = [
        join(dir, this.fileOf(page)),
        join(dir, dirname(this.fileOf(page)), `Moved ${page}.md`),
      ]
      renameSync(before, after)
      if (page % 20 === 0) writeFileSync(after, `${this.textOf(page)}\n${this.phrase(-page, 20)}\n`)
    }
    return Math.ceil(this.size / 10)
  }

  headingOf(page: number, section: number): string {
    return this.phrase(page * 100 + section * 10, 3)
  }

  phrase(seed: number, length: number): string {
    let state = Math.imul(seed + 1, 0x9e3779b1)
    return Array.from({ length }, () => {
      state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 1
      return this.#words[(state >>> 8) % this.#words.length]
    }).join(' ')
  }
}

export async function inTemporaryFolder<Result>(
  work: (dir: string) => Promise<Result>,
  parent: string = tmpdir(),
): Promise<Result> {
  mkdirSync(parent, { recursive: true })
  const dir = mkdtempSync(join(parent, 'permaslug-bench-'))
  try {
    return await work(dir)
  } finally {
    rmSync(dir, { recursive: true, force: true })
  }
}
