import { styleText } from 'node:util'

export type Style = 'bold' | 'red' | 'yellow'
export type Paint = (style: Style, text: string) => string

export const noColour: Paint = (_style, text) => text

/** Colour for a terminal only; `hasColors` follows `NO_COLOR` and `TERM`. */
export function colourFor(stream: NodeJS.WriteStream): Paint {
  if (!stream.isTTY || !stream.hasColors()) return noColour
  return (style, text) => styleText(style, text, { validateStream: false })
}
