// A host such as Vercel takes an export in its adapter's `onBuildComplete`, before the build's process exits.
// Next.js loads this module in place of that adapter, so that our files are written first and the host gets them.
import { pathToFileURL } from 'node:url'
import { type BuildOutput, HOST_ADAPTER, writeBeforeAdapter } from './export.ts'

interface Adapter {
  onBuildComplete?(build: BuildOutput): unknown
}

const imported = await import(pathToFileURL(process.env[HOST_ADAPTER] as string).href)
// An adapter that was compiled to CommonJS has its default export one level deeper.
const adapter: Adapter = imported.default?.default ?? imported.default ?? imported

const wrapper: Adapter = {
  ...adapter,
  async onBuildComplete(build: BuildOutput): Promise<void> {
    writeBeforeAdapter(build)
    await adapter.onBuildComplete?.(build)
  },
}

export default wrapper
