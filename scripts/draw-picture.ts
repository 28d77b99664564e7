// Draws the README's picture. It runs the commands on a small Hugo site, and shows what they print.
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { escapeHtml } from '@permaslug/core/content'

const PAGE = `---
title: Bread
---

## Mixing

Stir the flour into warm water, add the salt, and let the dough rest overnight.
`
const BUILD = 'rm -rf public && hugo --quiet && npx permaslug keep public'
const SESSION = [
  '# Rename a page, and reword its heading.',
  'mv content/bread.md content/sourdough.md',
  "perl -pi -e 's/## Mixing/## Make the dough/' content/sourdough.md",
  '',
  '# Build. The old links still work.',
  BUILD,
]

const COLOURS = { comment: '#9aa7b0', command: '#ffffff', output: '#c5ced4', redirect: '#6fe3d2' }
const [CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [8.5, 22, 22]

interface Line {
  kind: keyof typeof COLOURS
  text: string
}

function runSession(cwd: string): Line[] {
  const run = (command: string) => execSync(`(${command}) 2>&1`, { cwd, encoding: 'utf8' })
  for (const name of ['hugo.toml', 'layouts'])
    cpSync(join('examples/hugo', name), join(cwd, name), { recursive: true })
  for (const folder of ['content', 'node_modules/.bin']) mkdirSync(join(cwd, folder), { recursive: true })
  symlinkSync(resolve('packages/cli/bin/permaslug.js'), join(cwd, 'node_modules/.bin/permaslug'))
  writeFileSync(join(cwd, 'content/bread.md'), PAGE)
  run(BUILD)
  return SESSION.flatMap((text): Line[] => {
    if (text === '' || text.startsWith('#')) return [{ kind: 'comment', text }]
    const output = run(text).split('\n').filter(Boolean)
    return [
      { kind: 'command', text: `$ ${text}` },
      ...output.map((line): Line => ({ kind: line.includes(' -> ') ? 'redirect' : 'output', text: line })),
    ]
  })
}

function draw(lines: Line[]): string {
  const width = Math.ceil(Math.max(...lines.map(({ text }) => text.length)) * CHARACTER_WIDTH + 2 * MARGIN)
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN
  const texts = lines.map(({ kind, text }, index) => {
    const y = MARGIN + 16 + index * LINE_HEIGHT
    return `<text x="${MARGIN}" y="${y}" fill="${COLOURS[kind]}" xml:space="preserve">${escapeHtml(text)}</text>`
  })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14">
<rect width="100%" height="100%" rx="10" fill="#10262b"/>
${texts.join('\n')}
</svg>
`
}

const site = mkdtempSync(join(tmpdir(), 'permaslug-picture-'))
try {
  writeFileSync(process.argv[2] ?? 'docs/keep.svg', draw(runSession(site)))
} finally {
  rmSync(site, { recursive: true })
}
