// A site whose old paths hold the characters that redirect formats give a meaning to.
import { load } from './content.ts'

export const ODD = [
  '/a b',
  '/北京',
  '/say "hi"',
  "/it's;{x}",
  '/</script><b>',
  `/\${x}$uri`,
  '/:name/*',
  '/(a|b)+[c].d',
  '/100%',
  `/${'long'.repeat(40)}`,
]

export const TARGET = '/new $to:x "(é)"'

export const encoded = (path) => encodeURI(path)

export function oddSite(aliases = ODD) {
  return load({
    'a.md': `---\nslug: ${JSON.stringify(TARGET)}\naliases: ${JSON.stringify(aliases)}\n---\n## A`,
  })
}
