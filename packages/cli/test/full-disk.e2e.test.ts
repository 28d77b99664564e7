import { expect, test } from 'vitest'
import { expectRefusal, project } from './project.ts'

const aliases = Array.from({ length: 600 }, (_, i) => `/an-old-path-${i}`)
const FILES = {
  'content/a.md': `---\naliases: ${JSON.stringify(aliases)}\n---\n${aliases.map((name) => `## ${name}\n`).join('')}`,
  'titles.txt': 'Some title\n'.repeat(5000),
}

test.each(
  [
    ['lock', 'permaslug.lock.json', '{"version":1,"pages":[]}'],
    ['redirects --format netlify --output dist', 'dist/_redirects', '/mine /theirs\n'],
    ['redirects --format vercel --output dist', 'dist/vercel.json', '{}'],
    ['redirects --format nginx --output dist', 'dist/redirects.map', '# Mine\n'],
    ['redirects --format json --output dist', 'dist/redirects.json', '[]'],
    [
      'redirects --format html --output dist',
      'dist/an-old-path-0/index.html',
      '<html><meta name="generator" content="Permaslug redirect">',
      0,
    ],
    ['batch titles.txt --output slugs.txt', 'slugs.txt', 'old'],
  ].map(([command, file, old, blocks = 8]) => ({ command, file, old, blocks })),
)('past a limit on file size, $command fails and leaves $file whole', ({ command, file, old, blocks }) => {
  const { shell, read } = project({ ...FILES, [file]: old })
  expectRefusal(
    shell(`trap '' XFSZ; ulimit -f ${blocks}; permaslug ${command}`),
    'Cannot write',
    file,
    'too large',
  )
  expect([read(file), shell('find . -name "*.tmp"').stdout]).toEqual([old, ''])
})

test('a Markdown parser with no binary is named with the platform and the remedy, and stops no other command', () => {
  const { shell } = project(FILES)
  const broken = 'export NAPI_RS_NATIVE_LIBRARY_PATH=/missing.node;'
  expectRefusal(shell(`${broken} permaslug check`), `${process.platform}-${process.arch}`, 'npm install')
  expect(shell(`${broken} permaslug batch titles.txt --output out`).status).toBe(0)
})
