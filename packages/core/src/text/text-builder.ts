import { checkResultLength } from './input.ts'

const MOST_PARTS = 4096

/** Builds a long text from many parts. With `+=`, each part would hold some 32 bytes until the text is read. */
export class TextBuilder {
  #joined = ''
  #parts: string[] = []
  #length = 0

  add(part: string): void {
    this.#length += part.length
    checkResultLength(this.#length)
    if (this.#parts.push(part) < MOST_PARTS) return
    this.#joined = this.toString()
    this.#parts = []
  }

  toString(): string {
    return this.#joined + this.#parts.join('')
  }
}
