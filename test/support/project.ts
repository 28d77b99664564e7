import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished, TestRunner } from 'vitest'

export const isAllowedName = (name) => process.platform !== 'win32' || !/[<>:"|?*\\\p{Cc}]/u.test(name)

/** Writes files below `dir`. A file that is `null` is removed. A name that this system forbids skips the test. */
export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    if (!isAllowedName(name)) TestRunner.getCurrentTest().context.skip(`Windows forbids the name ${name}`)
    const file = join(dir, name)
    if (content === null) rmSync(file, { recursive: true })
    else {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, content)
    }
  }
}

/** A folder with these files, which lasts as long as the test. */
export function makeProject(files = {}, name = 'permaslug-', parent = tmpdir()) {
  mkdirSync(parent, { recursive: true })
  const root = realpathSync(mkdtempSync(join(parent, name)))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFiles(root, files)
  return root
}

/** The same files, in the folder `content`. */
export function inContent(files) {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`content/${name}`, content]))
}
