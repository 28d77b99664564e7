import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // Two files at a time: one can build while the other waits for a download, and more would starve the builds.
    maxWorkers: 2,
    globalSetup: 'test/install/pack.ts',
    include: ['test/install/*.test.ts'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
