// A bundler needs a file to resolve `virtual:permaslug/routes` to. The routes loader gives its text.
export {}
