import { describe, expect, test } from 'vitest'
import { findProgram, testWith } from '../../../test/support/programs.ts'
import { expectRefusal, project, run, terminalTest } from './project.ts'

/** What is typed, and the only word that Tab can make of its end. */
const CASES = [
  ['ba', 'batch'],
  ['slug --sep', '--separator'],
  ['slug --case u', 'upper'],
  ['slug --case=k', 'keep'],
  ['batch --input my', 'my titles.txt'],
  ['batch --root d', 'docs'],
  ['completion z', 'zsh'],
]

async function withScript(shell) {
  const folder = project({ 'my titles.txt': '', 'docs/a.md': '', 'data.txt': '' })
  folder.write('script', (await folder.run(['completion', shell])).stdout)
  return folder
}

/** Types each case and Tab into an interactive shell, in which `permaslug` records its last argument. */
async function typeInto(shell, command, setUp) {
  const { exec, write, read } = await withScript(shell)
  write('rc', `${setUp}\npermaslug() { echo "\${@: -1}" >> completed; }\nsource ./script\n`)
  const input = `source ./rc\n${CASES.map(([typed]) => `permaslug ${typed}\t\n`).join('')}exit\n`
  exec('script', ['-qec', command, '/dev/null'], { input })
  return read('completed').trimEnd().split('\n')
}

const expectWords = (completed) =>
  expect(completed.map((word) => word.replace(/^--case=|\/$/, ''))).toEqual(CASES.map(([, word]) => word))

describe('Tab completes', () => {
  terminalTest('in bash', async () => expectWords(await typeInto('bash', 'bash --norc -i', '')))

  const zshTest = findProgram('zsh') ? terminalTest : testWith('zsh')
  zshTest('in zsh', async () => {
    expectWords(await typeInto('zsh', 'zsh -f -i', 'autoload -U compinit; compinit -u -D'))
  })
})

testWith('fish')('fish completes', async () => {
  const lines = CASES.map(([typed]) => `complete -C 'permaslug ${typed}' | head -1 | cut -f1`)
  const script = ['function permaslug; end', 'source script', ...lines].join('\n')
  expectWords(
    (await withScript('fish')).exec('fish', ['--no-config', '-c', script]).stdout.trimEnd().split('\n'),
  )
})

test('another shell is refused', async () =>
  expectRefusal(await run(['completion', 'tcsh']), 'bash, zsh, fish'))
