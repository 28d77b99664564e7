import { availableParallelism } from 'node:os'
import { defaultExclude, defineConfig } from 'vitest/config'

const FOLDERS = ['{packages,examples}/*/test/**', 'website/test', 'test']
const filesNamed = (name: string) => FOLDERS.map((folder) => `${folder}/${name}`)

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: filesNamed('*.test.ts'),
          exclude: [...defaultExclude, '**/*.e2e.test.ts'],
          // A process for each file would load the packages and bundlers again each time.
          isolate: false,
        },
      },
      // Never at the same time as the quick tests: both build the examples in their folders.
      {
        extends: true,
        test: { name: 'e2e', include: filesNamed('*.e2e.test.ts'), sequence: { groupOrder: 1 } },
      },
    ],
    // Tests import the built packages by name; Node loads them, as it does for users.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    // By default Vitest leaves a core free, which on two cores is half of them.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
