import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { messageOf } from '@permaslug/core/content'
import { type FileNames, projectPath } from '@permaslug/site/host'
import type { LoaderContext } from 'astro/loaders'
import type { GenerateIdOptions } from './generate-id.ts'

type GenerateId = (source: GenerateIdOptions) => string
type Entry = Parameters<LoaderContext['store']['set']>[0]
type Render = (entry: Entry) => Promise<NonNullable<Entry['rendered']>>

/** What Astro hands its own loaders for reading a type of file. */
interface EntryType {
  getEntryInfo(file: {
    contents: string
    fileUrl: URL
  }): Promise<{ body: string; data: Record<string, unknown> }>
  getRenderFunction(config: LoaderContext['config']): Promise<Render>
}

/** In Astro 5 and 6, `glob` takes the `#` of `C#.md` for the start of a hash, and loses the file. */
function mayBeMissed(entry: string): boolean {
  return /[#?].*\.md$/s.test(entry)
}

/** Loads one Markdown file as Astro's `glob` would have. */
async function loadFile(
  context: LoaderContext,
  dir: string,
  entry: string,
  generateId: GenerateId,
): Promise<string> {
  const { config, store, parseData, generateDigest } = context
  const type = (context as unknown as { entryTypes: Map<string, EntryType> }).entryTypes.get(
    '.md',
  ) as EntryType
  const filePath = join(dir, entry)
  const contents = await readFile(filePath, 'utf8')
  const { body, data } = await type.getEntryInfo({ contents, fileUrl: pathToFileURL(filePath) })
  const id = generateId({ entry, base: pathToFileURL(`${dir}/`), data })
  const loaded = { id, body, digest: generateDigest(contents) }
  const render = await type.getRenderFunction(config)
  const rendered = await render({ ...loaded, data, filePath })
  store.set({
    ...loaded,
    data: await parseData({ id, data, filePath }),
    filePath: projectPath(fileURLToPath(config.root), filePath),
    rendered,
    assetImports: rendered.metadata?.imagePaths ?? [],
  })
  return id
}

/** Whether a message of Astro's is about a file that `loadMissed` takes care of. */
export function isAboutMissed(message: string): boolean {
  return /^(?:Error reading|No contents found for) .*[#?].*\.md(?::|$)/.test(message)
}

/** Loads the files of a collection that Astro's `glob` has missed, and follows their changes in a dev server. */
export async function loadMissed(
  context: LoaderContext,
  dir: string,
  names: FileNames,
  generateId: GenerateId,
): Promise<void> {
  const { store, watcher, logger, config } = context
  const isOurs = (file: string) => mayBeMissed(projectPath(dir, file)) && names.loads(file)
  const idsOf = (file: string) => {
    const filePath = projectPath(fileURLToPath(config.root), file)
    return store.values().flatMap((each) => (each.filePath === filePath ? each.id : []))
  }
  const load = async (file: string) => {
    const id = await loadFile(context, dir, projectPath(dir, file), generateId)
    for (const former of idsOf(file)) if (former !== id) store.delete(former)
  }
  for (const file of names.files.filter(isOurs)) if (idsOf(file).length === 0) await load(file)

  const onChange = (file: string) =>
    isOurs(file) && load(file).catch((cause) => logger.error(messageOf(cause)))
  watcher?.on('add', onChange)
  watcher?.on('change', onChange)
  watcher?.on('unlink', (file) => {
    if (isOurs(file)) for (const id of idsOf(file)) store.delete(id)
  })
}
