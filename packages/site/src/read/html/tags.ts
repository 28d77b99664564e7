import { decodeHTMLAttribute } from 'entities/decode'
import { Tokenizer } from 'htmlparser2'

/** A start tag. The object is reused for the next tag, so read it only during the call. */
export interface Tag {
  /** In lower case. */
  readonly name: string
  /** It is part of an `<svg>` or `<math>`, and so no HTML element. */
  readonly isForeign: boolean
  /** The value of an attribute, by its name in lower case. */
  get(name: string): string | undefined
  /** Where an attribute that the tag has starts in the page. */
  offsetOf(name: string): number
}

export interface TagHandler {
  onStart(tag: Tag): void
  onEnd(name: string): void
  /** Text between tags, by its place in the page. */
  onText?(start: number, end: number): void
}

/** Within an `<svg>` or `<math>`, these hold HTML again. */
const HOLDS_HTML = new Set(['foreignobject', 'desc', 'title', 'mtext', 'annotation-xml'])
/** These end an `<svg>` that was left open. The standard lists more, which no page starts with. */
const LEAVES_FOREIGN = /^(?:div|p|span|h[1-6]|[uod]l|li|table|pre|img|br|code|blockquote)$/
/** An attribute is kept as the start and end of its name, and of its value. */
const FIELDS = 4
const CASE_BIT = 0x20

/** Listens to the tokenizer. It builds no tree and no string that is not asked for, so depth costs nothing. */
class TagReader implements Tag {
  name = ''
  isForeign = false
  readonly #html: string
  readonly #handler: TagHandler
  readonly #spans: number[] = []
  #size = 0
  /** The open elements that switched between HTML and foreign content, the first of them to the latter. */
  readonly #switches: string[] = []

  constructor(html: string, handler: TagHandler) {
    this.#html = html
    this.#handler = handler
  }

  get(name: string): string | undefined {
    const at = this.#find(name)
    if (at < 0) return undefined
    const value = this.#html.slice(this.#spans[at + 2], this.#spans[at + 3])
    return value.includes('&') ? decodeHTMLAttribute(value) : value
  }

  offsetOf(name: string): number {
    return this.#spans[this.#find(name)] as number
  }

  /** Of two attributes with one name, the first counts. */
  #find(name: string): number {
    for (let at = 0; at < this.#size; at += FIELDS) {
      const start = this.#spans[at] as number
      if ((this.#spans[at + 1] as number) - start !== name.length) continue
      let i = 0
      while (i < name.length && (this.#html.charCodeAt(start + i) | CASE_BIT) === name.charCodeAt(i)) i++
      if (i === name.length) return at
    }
    return -1
  }

  isInForeignContext(): boolean {
    return this.#switches.length % 2 === 1
  }

  onopentagname(start: number, end: number): void {
    this.name = this.#html.slice(start, end).toLowerCase()
    this.#size = 0
    if (this.isInForeignContext() && LEAVES_FOREIGN.test(this.name)) this.#switches.pop()
    this.isForeign = this.isInForeignContext()
  }

  onattribname(start: number, end: number): void {
    this.#spans[this.#size++] = start
    this.#spans[this.#size++] = end
    this.#spans[this.#size++] = 0
    this.#spans[this.#size++] = 0
  }

  onattribdata(start: number, end: number): void {
    this.#spans[this.#size - 2] = start
    this.#spans[this.#size - 1] = end
  }

  onopentagend(): void {
    const { name } = this
    if (this.isForeign ? HOLDS_HTML.has(name) : name === 'svg' || name === 'math') this.#switches.push(name)
    this.#handler.onStart(this)
  }

  onselfclosingtag(): void {
    this.#handler.onStart(this)
  }

  onclosetag(start: number, end: number): void {
    const name = this.#html.slice(start, end).toLowerCase()
    if (this.#switches.at(-1) === name) this.#switches.pop()
    this.#handler.onEnd(name)
  }

  ontext(start: number, end: number): void {
    this.#handler.onText?.(start, end)
  }

  onattribentity(): void {}
  onattribend(): void {}
  oncdata(): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onend(): void {}
  onprocessinginstruction(): void {}
  ontextentity(): void {}
}

/** Calls the handler for each tag of a page, in order. Text in a comment or a script is never taken for a tag. */
export function readTags(html: string, handler: TagHandler): void {
  const tokenizer = new Tokenizer({ decodeEntities: false }, new TagReader(html, handler))
  tokenizer.write(html)
  tokenizer.end()
}
