import { execFileSync } from 'node:child_process'

const SETTINGS = ['user.name=test', 'user.email=test@example.com', 'commit.gpgSign=false']

/** Makes a folder a Git repository. Gives a function that runs Git there, with `commit()` for all changes. */
export function repository(root, ...settings) {
  const flags = [...SETTINGS, ...settings].flatMap((each) => ['-c', each])
  const git = (...args) => execFileSync('git', [...flags, ...args], { cwd: root, stdio: 'pipe' }).toString()
  git('init', '-b', 'main')
  git.commit = () => {
    git('add', '-A')
    git('commit', '--allow-empty', '-m', 'Edit')
  }
  return git
}
