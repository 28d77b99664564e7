import { defineConfig } from 'vitest/config'

export default defineConfig({
  // One file at a time: each runs builds that take every core.
  test: {
    fileParallelism: false,
    globalSetup: 'test/install/pack.ts',
    include: ['test/install/*.test.ts'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
