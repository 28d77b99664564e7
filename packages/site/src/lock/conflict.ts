const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?: .*)?$/

/** The two versions of a file with merge-conflict markers, or nothing if it has none. */
export function conflictSides(text: string): [ours: string, theirs: string] | undefined {
  if (!/^(?:<{7}|>{7})/m.test(text)) return undefined
  const [ours, theirs]: [string[], string[]] = [[], []]
  let part = '>'
  for (const line of text.split('\n')) {
    if (MARKER.test(line)) part = line.charAt(0)
    else {
      if (part === '>' || part === '<') ours.push(line)
      if (part === '>' || part === '=') theirs.push(line)
    }
  }
  return [ours.join('\n'), theirs.join('\n')]
}
