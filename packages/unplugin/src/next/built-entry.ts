import { fileURLToPath } from 'node:url'

/** The file of a module that Next.js loads by name. The build puts this function in `dist`, and those in `dist/next`. */
export const builtEntry = (name: string): string => fileURLToPath(new URL(`next/${name}.js`, import.meta.url))
