/** Copies a text. V8 keeps a whole file in memory for as long as one slice of it is in use. */
export const detach = (text: string): string => ` ${text}`.slice(1)
