import { isAscii } from 'node:buffer'
import { badInput } from '../file-error.ts'
import { printWarning } from '../terminal/messages.ts'
import { type Decoder, decoderFor, guessingDecoder } from './decoders.ts'
import { checkEncodingName, type Encoding, findMark, findUtf16, LONGEST_MARK } from './encoding.ts'
import { countLineBreaks } from './line-breaks.ts'
import { peek } from './peek.ts'

export interface DecodedInput {
  /** Without a mark or `--encoding`, the name can change until the first character beyond ASCII has been read. */
  encoding: Encoding
  text: AsyncIterable<string>
}

/** Whether enough bytes are here to see a byte-order mark. A short ASCII line is enough, so it is answered at once. */
function isEnoughForMark(chunks: Buffer[]): boolean {
  const head = Buffer.concat(chunks)
  return head.length >= LONGEST_MARK || (isAscii(head) && head.at(-1) === 0x0a && !head.includes(0))
}

function describeFault(character: string, known: string | undefined): string {
  if (known) return `this is not valid ${known}. Save the file again as UTF-8, or name another --encoding.`
  const cause =
    character < ' '
      ? 'it has NUL or other control bytes, as a workbook or an archive has'
      : 'it is neither UTF-8, UTF-16 nor Western text in Windows-1252'
  return `cannot tell the encoding: ${cause}. Name it with --encoding, such as windows-1251 or shift_jis, or save the file as UTF-8 text.`
}

/** A warning for text that decodes but may be wrong: its encoding was guessed, or it has lost characters. */
function findWarning(
  text: string,
  guess: string | undefined,
): { index: number; problem: string } | undefined {
  const word = guess ? /[a-zA-Z]{0,20}\P{ASCII}\p{L}{0,20}/u.exec(text) : null
  if (word) {
    const problem = `not UTF-8, so read as ${guess} ("${word[0]}"). If that is wrong, name the --encoding.`
    return { index: word.index, problem }
  }
  const index = text.indexOf('\ufffd')
  const problem = 'the text has lost characters (U+FFFD). Use the original file, with its --encoding.'
  return index < 0 ? undefined : { index, problem }
}

/** The one place where bytes become text. A byte-order mark outranks `--encoding`, which outranks any guess. */
export async function decode(
  name: string,
  bytes: AsyncIterable<Buffer>,
  flag: string | undefined,
): Promise<DecodedInput> {
  const { head, all } = await peek(bytes, isEnoughForMark)
  const start = Buffer.concat(head)
  const named = flag === undefined ? undefined : await checkEncodingName(flag, start)
  const mark = findMark(start)
  const known = mark?.name ?? named ?? findUtf16(start)
  const encoding = { name: known ?? 'utf-8', hasMark: mark !== undefined }
  const decoder: Decoder = known ? await decoderFor(known) : guessingDecoder(encoding)

  let line = 1
  let hasWarned = false
  const next = async (chunk: Buffer | undefined) => {
    const { text, fault } = await decoder(chunk)
    const placeOf = (index: number) => `${name}, line ${line + countLineBreaks(text.slice(0, index))}`
    if (fault >= 0) throw badInput(placeOf(fault), describeFault(text.charAt(fault), known))
    const isGuess = !mark && !named && encoding.name !== 'utf-8'
    const warning = hasWarned ? undefined : findWarning(text, isGuess ? encoding.name : undefined)
    if (warning) printWarning(`${placeOf(warning.index)}: ${warning.problem}`)
    hasWarned ||= warning !== undefined
    line += countLineBreaks(text)
    return text
  }

  async function* read() {
    let skip = mark?.length ?? 0
    for await (const chunk of all) {
      const text = await next(chunk.subarray(skip))
      skip = Math.max(skip - chunk.length, 0)
      if (text !== '') yield text
    }
    const rest = await next(undefined)
    if (rest !== '') yield rest
  }
  return { encoding, text: read() }
}
