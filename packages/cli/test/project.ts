import { spawn, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { runInProcess } from '../../../test/support/command.ts'
import { findProgram, testWith } from '../../../test/support/programs.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'

const BIN = join(import.meta.dirname, '../bin/permaslug.js')

/** Nothing from the machine that runs the tests decides about colour. */
const ENV = { PATH: process.env.PATH, TERM: 'xterm-256color', LANG: 'C.UTF-8' }

/** Other systems have another `script`, with other flags. */
export const terminalTest = testWith(
  "Linux's script",
  (process.platform === 'linux' && findProgram('script')) || '',
)

/** A folder with these files that lasts for one test, and ways to run the built command in it. */
export function project(files = {}) {
  const root = makeProject(files, 'permaslug-cli-')
  const env = { ...ENV, HOME: root, NODE: process.execPath, BIN }
  const exec = (program, args, options) => {
    const all = { cwd: root, env, encoding: 'utf8', maxBuffer: 1 << 28, ...options }
    const { status, stdout, stderr } = spawnSync(program, args, all)
    return { status, stdout, stderr }
  }
  const script = (line) => `permaslug() { "$NODE" "$BIN" "$@"; }; ${line}`
  return {
    root,
    write: (path, content) => writeFiles(root, { [path]: content }),
    exec,
    read: (path, encoding = 'utf8') => readFileSync(join(root, path), encoding),
    list: (path = '') => readdirSync(join(root, path)).sort(),
    run: (args, input) => runInProcess(root, args, input),
    start: (args) => spawn(process.execPath, [BIN, ...args], { cwd: root, env }),
    shell: (line) => exec('bash', ['-o', 'pipefail', '-c', script(line)]),
    /** What a terminal receives, from both output streams. */
    terminal: (line) =>
      exec('script', ['-qec', script(line), '/dev/null'], { env: { ...env, SHELL: '/bin/sh' } }).stdout,
  }
}

export function run(args, input) {
  return project().run(args, input)
}

export function printed(stdout) {
  return { status: 0, stdout, stderr: '' }
}

/** Exit code 2 and one line, which has each of these parts. */
export function expectRefusal({ status, stdout, stderr }, ...parts) {
  expect(stderr).toMatch(/^error: [^\n]+\n$/)
  for (const part of parts) expect(stderr).toContain(part)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
}
