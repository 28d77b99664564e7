import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { npm, publishedPackages } from './packages.ts'

const VERSION = /^\d+\.\d+\.\d+(?:-[a-z0-9]+(?:\.[a-z0-9]+)*)?$/

const git = (...args: string[]) => execFileSync('git', args, { encoding: 'utf8' }).trim()

function edit(file: string, change: (text: string) => string): void {
  const text = readFileSync(file, 'utf8')
  const changed = change(text)
  if (changed !== text) writeFileSync(file, changed)
}

/** Gives every package this version, commits that and tags the commit. It pushes nothing. */
export function tagVersion(version: string): void {
  if (!VERSION.test(version))
    throw new Error(`${version} is no version. Write one such as 1.2.0 or 1.2.0-rc.1.`)
  if (git('status', '--porcelain')) throw new Error('The work tree has changes. Commit or stash them first.')
  if (git('tag', '--list', `v${version}`))
    throw new Error(`The tag v${version} exists. Choose a new version.`)

  for (const { dir } of publishedPackages())
    edit(`${dir}/package.json`, (text) => text.replace(/(?<="version": ")[^"]+/, version))
  // The packages and examples depend on exact versions, and the manual names the packed file.
  for (const file of git('ls-files', '-z', '*package.json', '*README.md', 'docs/*.md')
    .split('\0')
    .filter(Boolean))
    edit(file, (text) =>
      text.replace(/(?<="@permaslug\/[a-z]+": ")\d[^"]*|(?<=permaslug-)\d[\w.-]*(?=\.tgz)/g, version),
    )
  npm(['install', '--package-lock-only', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'])

  git('commit', '--all', '--allow-empty', '--message', `Release ${version}`)
  git('tag', '--annotate', `v${version}`, '--message', `Release ${version}`)
  console.log(`Tagged v${version}. To publish it, run \`git push --follow-tags\`.`)
}
