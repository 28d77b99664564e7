import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,examples}/*/test/**/*.test.ts', 'test/*.test.ts'],
    // Tests import the built packages by name; Node loads them, as it does for users.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    // By default Vitest leaves a core free, which on two cores is half of them.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
