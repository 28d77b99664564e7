import { defineConfig } from 'vitest/config'

export default defineConfig({
  // One file at a time: packing the root builds again what the other file packs.
  test: {
    fileParallelism: false,
    include: ['test/install/*.test.ts'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
