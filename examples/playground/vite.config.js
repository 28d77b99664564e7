export default {
  base: './',
  // The tables for every script are most of the bundle, and the first keystroke may need any of them.
  build: { chunkSizeWarningLimit: 1000 },
}
