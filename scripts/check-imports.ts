// Fails on an import circle among a package's files or among its top folders and top files, and on the keyword
// `private`. Biome's `noImportCycles` knows no folders, and misses a type that is written `import('./a.ts').A`.
import { globSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { parseSync } from 'rolldown/utils'

/** For each file or folder, those that it imports, each with one import to show for it. */
type Graph = Map<string, Map<string, string>>

interface SyntaxNode {
  start?: number
  accessibility?: string | null
  /** Every kind of import has this: static, dynamic, in a type, and `export … from`. */
  source?: { value?: unknown } | null
}

function* nodesIn(value: unknown): Generator<SyntaxNode> {
  if (typeof value !== 'object' || value === null) return
  yield value
  for (const child of Object.values(value)) yield* nodesIn(child)
}

/** Gives the imports along one circle, if there is any. */
function findCircle(graph: Graph): string[] | undefined {
  const cleared = new Set<string>()
  const visit = (part: string, trail: string[], imports: string[]): string[] | undefined => {
    if (trail.includes(part)) return imports.slice(trail.indexOf(part))
    if (cleared.has(part)) return undefined
    for (const [next, example] of graph.get(part) ?? []) {
      const circle = visit(next, [...trail, part], [...imports, example])
      if (circle) return circle
    }
    cleared.add(part)
    return undefined
  }
  return [...graph.keys()].map((part) => visit(part, [], [])).find(Boolean)
}

function addImport(graph: Graph, from: string, to: string, example: string): void {
  if (to !== from) graph.set(from, (graph.get(from) ?? new Map()).set(to, example))
}

function faultsIn(src: string): string[] {
  const topOf = (file: string) => relative(src, file).split(sep)[0] as string
  const files: Graph = new Map()
  const tops: Graph = new Map()
  const faults: string[] = []
  for (const file of globSync(join(src, '**/*.ts')).sort()) {
    const text = readFileSync(file, 'utf8')
    for (const { source, accessibility, start } of nodesIn(parseSync(file, text).program)) {
      const place = () => `${file}:${text.slice(0, start).split('\n').length}`
      if (accessibility === 'private') faults.push(`${place()}: Write \`#name\`, not \`private\`.`)
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) continue
      const imported = join(dirname(file), source.value)
      const example = `${place()} imports ${source.value}`
      addImport(files, file, imported, example)
      addImport(tops, topOf(file), topOf(imported), example)
    }
  }
  for (const [kind, graph] of Object.entries({ Files: files, 'Top folders and top files': tops })) {
    const circle = findCircle(graph)
    if (circle) faults.push([`${kind} of ${src} import one another in a circle:`, ...circle].join('\n  '))
  }
  return faults
}

const faults = globSync('packages/*/src').sort().flatMap(faultsIn)
for (const fault of faults) console.error(fault)
process.exitCode = faults.length > 0 ? 1 : 0
