/** Many texts as one string and their ends, which crosses to another thread far faster than a list does. */
export interface PackedTexts {
  joined: string
  ends: Uint32Array
}

export function pack(texts: string[]): PackedTexts {
  const ends = new Uint32Array(texts.length)
  let end = 0
  for (let i = 0; i < texts.length; i++) {
    end += (texts[i] as string).length
    ends[i] = end
  }
  return { joined: texts.join(''), ends }
}

export function unpack({ joined, ends }: PackedTexts): string[] {
  const texts = new Array<string>(ends.length)
  for (let i = 0; i < ends.length; i++) texts[i] = joined.slice(i === 0 ? 0 : ends[i - 1], ends[i])
  return texts
}
